//go:build !linux

package browser

import "os/exec"

func isolate(*exec.Cmd) {}
