package browser

import (
	"os/exec"
	"syscall"
)

// isolate gives Chromium an empty network namespace, where the system allows one.
// Whatever its flags, it otherwise binds idle UDP sockets for WebRTC and looks up
// the default route. It is driven through a pipe, and so needs no network.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	probe := exec.Command("true")
	probe.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWNET}
	if probe.Run() == nil {
		cmd.SysProcAttr.Cloneflags = syscall.CLONE_NEWNET
	}
}
