package main

import (
	"bytes"
	"cmp"
	"debug/macho"
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// This file gives the version and the platform tags in a wheel's name.

var (
	commitOnly = regexp.MustCompile(`^[0-9a-f]{7,40}(-dirty)?$`)
	// releaseName matches a number, a pre-release, the commits since as git describes them, and the rest.
	releaseName  = regexp.MustCompile(`^v?(\d+(?:\.\d+)*)(?:[-.]?(alpha|beta|rc|a|b)[-.]?(\d*))?(?:-(\d+)-(g[0-9a-f]+))?([-+_.].*)?$`)
	localWord    = regexp.MustCompile(`[a-z0-9]+`)
	leadingZeros = regexp.MustCompile(`(^|\.)0+(\d+)\b`)
)

// pythonVersion turns the name of a release into a normal version of PEP 440. What has no place there goes after "+".
func pythonVersion(release string) string {
	release = strings.ToLower(release)
	public, local := "0", release
	if commitOnly.MatchString(release) {
		local = "g" + release
	} else if parts := releaseName.FindStringSubmatch(release); parts != nil {
		public, local = withoutLeadingZeros(parts[1]), parts[5]+parts[6]
		if stage := parts[2]; stage != "" {
			public += strings.NewReplacer("alpha", "a", "beta", "b").Replace(stage) + withoutLeadingZeros(cmp.Or(parts[3], "0"))
		}
		if commits := parts[4]; commits != "" {
			public += ".post" + commits
		}
	}
	if words := localWord.FindAllString(local, -1); words != nil {
		return public + "+" + withoutLeadingZeros(strings.Join(words, "."))
	}
	return public
}

func withoutLeadingZeros(dotted string) string { return leadingZeros.ReplaceAllString(dotted, "$1$2") }

var errNoWheelTag = errors.New("no wheel is made for this platform")

// platformTags says where a program runs, in sorted order. A static one needs neither glibc nor musl.
func platformTags(platform string, program []byte) ([]string, error) {
	linux := func(processor string) []string {
		return []string{"manylinux2014_" + processor, "manylinux_2_17_" + processor, "musllinux_1_1_" + processor}
	}
	mac := func(processor string) ([]string, error) {
		major, err := leastMacOS(program)
		return []string{fmt.Sprintf("macosx_%d_0_%s", major, processor)}, err
	}
	switch platform {
	case "linux/amd64":
		return linux("x86_64"), nil
	case "linux/arm64":
		return linux("aarch64"), nil
	case "darwin/amd64":
		return mac("x86_64")
	case "darwin/arm64":
		return mac("arm64")
	case "windows/amd64":
		return []string{"win_amd64"}, nil
	case "windows/arm64":
		return []string{"win_arm64"}, nil
	}
	return nil, errNoWheelTag
}

// leastMacOS reads the oldest macOS that a program supports, which rises with Go's version.
func leastMacOS(program []byte) (uint32, error) {
	const buildVersion = 0x32 // the load command LC_BUILD_VERSION: command, size, platform, least version, …
	file, err := macho.NewFile(bytes.NewReader(program))
	if err != nil {
		return 0, err
	}
	for _, load := range file.Loads {
		if raw := load.Raw(); len(raw) >= 16 && file.ByteOrder.Uint32(raw) == buildVersion {
			return file.ByteOrder.Uint32(raw[12:]) >> 16, nil
		}
	}
	return 0, errors.New("the program names no version of macOS")
}
