// Package interop tests sdpneg against real peers. It is a module of its own, so
// that users of the library inherit none of their dependencies.
package interop
