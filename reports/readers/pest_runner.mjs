// Builds the programs in pest_vm/ against one release of pest.
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { cacheFolder, run } from "../adapters/protocol.mjs";

const SOURCES = fileURLToPath(new URL("pest_vm", import.meta.url));

/** `release` is as in `2.9.7` or `2.9.7+extras`. Returns the path of the program. */
export function buildRunner(release, program) {
  const [version, extras] = release.split("+");
  const cwd = cacheFolder(`pest-vm-${release}`);
  cpSync(join(SOURCES, "src"), join(cwd, "src"), { recursive: true, preserveTimestamps: true });
  const manifest = readFileSync(join(SOURCES, "Cargo.toml"), "utf8").replaceAll(/=\d+\.\d+\.\d+"/g, `=${version}"`);
  const path = join(cwd, "Cargo.toml");
  if (!existsSync(path) || readFileSync(path, "utf8") !== manifest) writeFileSync(path, manifest);
  const features = extras ? ["--features", "tags,pest_vm/grammar-extras"] : ["accepts", "calls"].includes(program) ? ["--features", "serde_json"] : [];
  run("cargo", ["build", "--quiet", "--target-dir", "target", "--bin", program, ...features], { cwd });
  return join(cwd, "target", "debug", program);
}
