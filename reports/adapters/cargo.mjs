// Builds Rust programs against pinned crates.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { codePoints, hex, spell } from "./notation.mjs";
import { cacheFolder, inNewFolder, run, scratchFolder } from "./protocol.mjs";

export const DEBIAN_CRATES = "/usr/share/cargo/registry";
const FROM_DEBIAN = `--offline --config 'source.crates-io.replace-with="d"' --config 'source.d.directory="${DEBIAN_CRATES}"'`;

export const rustSymbol = (code) => spell(code, () => `\\u{${hex(code, 2)}}`);
export const rustString = (text) => `"${codePoints(text).map(rustSymbol).join("")}"`;

/** Opens a loop in which `input` is each line of hex on standard input. */
export const EACH_INPUT = `for line in std::io::stdin().lines() {
    let line = line.unwrap();
    let bytes = (0..line.len()).step_by(2).map(|i| u8::from_str_radix(&line[i..i + 2], 16).unwrap());
    let input = String::from_utf8(bytes.collect()).unwrap();`;

function dependencyLine({ name, version, features = [] }) {
  return features.length > 0 ? `${name} = { version = "=${version}", features = ${JSON.stringify(features)} }` : `${name} = "=${version}"`;
}

export class Crates {
  /** Throws unless Cargo has the crates, each `{name, version, features}`, or can fetch them. */
  constructor(dependencies, { debian = false } = {}) {
    const head = '[package]\nname = "adapter"\nversion = "0.0.0"\nedition = "2021"\n[dependencies]';
    this.manifest = [head, ...dependencies.map(dependencyLine)].join("\n");
    this.flags = debian ? FROM_DEBIAN : "";
    run("cargo", ["--version"]);
    this.lock = debian ? {} : { "Cargo.lock": this.#fetch(dependencies[0]) };
  }

  /** Returns the lock file. It is kept, so that later runs need no network and build the same. */
  #fetch({ name, version }) {
    const kept = join(cacheFolder("cargo-locks"), `${name}-${version}`);
    const cwd = this.#project("", existsSync(kept) ? { "Cargo.lock": readFileSync(kept) } : {});
    // Of the indirect dependencies, take versions that this compiler can build.
    run("cargo", ["fetch", "--quiet"], { cwd, env: { ...process.env, CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS: "fallback" } });
    const lock = readFileSync(join(cwd, "Cargo.lock"));
    writeFileSync(`${kept}.${process.pid}`, lock);
    renameSync(`${kept}.${process.pid}`, kept);
    return lock;
  }

  #project(main, files) {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, "src"));
    const all = {
      "Cargo.toml": `${this.manifest}\n[profile.dev]\ndebug = false\nincremental = false`,
      "src/main.rs": `#![allow(warnings)]\n${main}`,
      ...files,
    };
    for (const [path, text] of Object.entries(all)) writeFileSync(join(cwd, path), text);
    return cwd;
  }

  /** Builds `main` and returns the program. The dependencies are built once and kept. */
  build(main, files = {}) {
    const cwd = this.#project(main, { ...this.lock, ...files });
    const target = cacheFolder("cargo");
    // Cargo goes by the times of files, and would take what another adapter has just built for ours.
    const flags = `${this.flags} --quiet --target-dir "$0"`;
    const script = `cargo clean -p adapter ${flags} && cargo build ${flags} && cp "$0/debug/adapter" .`;
    run("flock", [target, "sh", "-c", script, target], { cwd });
    return join(cwd, "adapter");
  }

  /** A shell command that builds and runs `main`, with `files` beside the manifest. */
  command(main, files = {}) {
    const all = { ...files, "Cargo.toml": this.manifest, "main.rs": main };
    return inNewFolder(all, `mkdir src && mv main.rs src && cargo run -q ${this.flags}`.trim());
  }
}
