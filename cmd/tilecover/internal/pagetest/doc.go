// Package pagetest has only tests. They open the command's HTML pages in headless Chromium, and
// compare what those show with what the command prints. Without Chromium, or with -short, they are skipped.
package pagetest
