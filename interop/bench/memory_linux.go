package main

import (
	"os"
	"syscall"
)

// peakMemory is never below the peak of this process so far, which Linux carries
// over to a child.
func peakMemory(state *os.ProcessState) float64 {
	return 1024 * float64(state.SysUsage().(*syscall.Rusage).Maxrss)
}
