//go:build tools

// Package tools names the parser generators, so that go.mod and go.sum pin them.
package tools

import (
	_ "github.com/mna/pigeon"
	_ "github.com/pointlander/peg"
)
