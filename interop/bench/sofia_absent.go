//go:build !sofia

package main

// sofia is no contender without its build tag.
func sofia(_, _ []byte) loop { return nil }
