module adapters

// Two parts, since the Go 1.19 of Debian 12 cannot read three. It builds both generators.
go 1.23

require (
	github.com/mna/pigeon v1.3.0
	github.com/pointlander/peg v1.0.1
)

require (
	github.com/pointlander/compress v1.1.1-0.20190518213731-ff44bd196cc3 // indirect
	github.com/pointlander/jetset v1.0.1-0.20190518214125-eee7eff80bd4 // indirect
	golang.org/x/mod v0.21.0 // indirect
	golang.org/x/sync v0.8.0 // indirect
	golang.org/x/tools v0.25.0 // indirect
)
