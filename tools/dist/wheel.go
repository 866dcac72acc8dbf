package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"
)

// wheelTime is the date of every file in a wheel, so that equal content gives equal wheels.
var wheelTime = time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)

// wheel is the Python package with the program inside.
type wheel struct {
	source      fs.FS  // the folder python
	version     string // as PEP 440 has it
	platforms   []string
	programName string
	program     []byte
	notices     []byte
}

type wheelFile struct {
	name    string
	content []byte
	mode    fs.FileMode
}

// project is the table [project] of pyproject.toml, which a wheel repeats.
type project struct {
	Name, Description string
	RequiresPython    string `toml:"requires-python"`
	Dynamic           []string
}

// readProject refuses a key of [project] that wheels would lack.
func readProject(source fs.FS) (project, error) {
	text, err := fs.ReadFile(source, "pyproject.toml")
	if err != nil {
		return project{}, err
	}
	var file struct{ Project project }
	err = toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&file)
	unknown, isStrict := errors.AsType[*toml.StrictMissingError](err)
	if !isStrict {
		return file.Project, err
	}
	for _, fault := range unknown.Errors {
		if key := fault.Key(); key[0] == "project" {
			return project{}, fmt.Errorf("pyproject.toml has %s, which tools/dist does not put in wheels", strings.Join(key, "."))
		}
	}
	return file.Project, nil
}

// pack returns the wheel's file name and content.
func (w wheel) pack() (string, []byte, error) {
	project, err := readProject(w.source)
	if err != nil {
		return "", nil, err
	}
	files, err := w.packageFiles(project.Name)
	if err != nil {
		return "", nil, err
	}
	stem := project.Name + "-" + w.version
	info := stem + ".dist-info/"
	files = append(files, w.metadataFiles(info, project)...)
	files = append(files, record(info+"RECORD", files))
	content, err := zipFiles(files)
	return stem + "-py3-none-" + strings.Join(w.platforms, ".") + ".whl", content, err
}

func (w wheel) packageFiles(folder string) ([]wheelFile, error) {
	modules, err := fs.Glob(w.source, folder+"/*.py")
	if err != nil {
		return nil, err
	}
	var files []wheelFile
	for _, name := range append(modules, folder+"/py.typed") {
		content, err := fs.ReadFile(w.source, name)
		if err != nil {
			return nil, err
		}
		if name == folder+"/_version.py" {
			content = fmt.Appendf(nil, "__version__ = %q\n", w.version)
		}
		files = append(files, wheelFile{name, content, 0o644})
	}
	return append(files, wheelFile{folder + "/bin/" + w.programName, w.program, 0o755}), nil
}

func (w wheel) metadataFiles(info string, p project) []wheelFile {
	metadata := fmt.Appendf(nil, "Metadata-Version: 2.1\nName: %s\nVersion: %s\nSummary: %s\nRequires-Python: %s\n",
		p.Name, w.version, p.Description, p.RequiresPython)
	tags := []byte("Wheel-Version: 1.0\nGenerator: tilecover-dist\nRoot-Is-Purelib: false\n")
	for _, platform := range w.platforms {
		tags = fmt.Appendf(tags, "Tag: py3-none-%s\n", platform)
	}
	return []wheelFile{
		{info + "METADATA", metadata, 0o644},
		{info + "WHEEL", tags, 0o644},
		// Not in pyproject.toml: installed from source, the launcher could overwrite the program that it needs.
		{info + "entry_points.txt", []byte("[console_scripts]\ntilecover = tilecover.__main__:main\n"), 0o644},
		{info + "licenses/" + noticesFile, w.notices, 0o644},
	}
}

// record lists the files with their hashes and sizes, and itself without.
func record(name string, files []wheelFile) wheelFile {
	var lines []byte
	for _, file := range files {
		sum := sha256.Sum256(file.content)
		lines = fmt.Appendf(lines, "%s,sha256=%s,%d\n", file.name, base64.RawURLEncoding.EncodeToString(sum[:]), len(file.content))
	}
	return wheelFile{name, append(lines, name+",,\n"...), 0o644}
}

func zipFiles(files []wheelFile) ([]byte, error) {
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for _, file := range files {
		header := &zip.FileHeader{Name: file.name, Method: zip.Deflate, Modified: wheelTime}
		header.SetMode(file.mode)
		entry, err := archive.CreateHeader(header)
		if err == nil {
			_, err = entry.Write(file.content)
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return content.Bytes(), err
}
