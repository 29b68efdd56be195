// Runs a parser generator for Go, and compiles what it writes. go/go.mod pins the generators.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

import { cacheFolder, inNewFolder, matchWith, run, scratchFolder } from "./protocol.mjs";

const PINS = fileURLToPath(new URL("go", import.meta.url));
const JOBS_IN_A_PACKAGE = 60;

const driver = (packages) => `package main
import ("bufio"; "encoding/hex"; "fmt"; "os"; "strconv"; ${packages.map((name) => `"adapter/${name}"`).join("; ")})
var packages = map[string]func(int, string) int{${packages.map((name) => `"${name}": ${name}.Consumed`).join(", ")}}
func main() {
  job, _ := strconv.Atoi(os.Args[2])
  for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
    input, _ := hex.DecodeString(lines.Text())
    fmt.Println(packages[os.Args[1]](job, string(input)))
  }
}`;

export class GoGenerator {
  /** `flags` make it turn g.peg into g.go. Throws unless Go has the module or can fetch it. */
  constructor(module, flags) {
    Object.assign(this, { module, flags });
    this.version = JSON.parse(run("go", ["mod", "download", "-json", module], { cwd: PINS })).Version;
  }

  /**
   * Returns `match(job)`. `filesFor(jobs, name)` gives g.peg and any other files of the package
   * `name`, which exports `Consumed(job int, input string) int`: a length, or -1.
   */
  prepare(jobs, filesFor) {
    const cwd = scratchFolder();
    const generator = join(cacheFolder("go"), `${basename(this.module)}-${this.version}`);
    run("go", ["build", "-buildvcs=false", "-o", generator, this.module], { cwd: PINS });
    writeFileSync(join(cwd, "go.mod"), "module adapter\ngo 1.19\n");
    const go = (...args) => run("go", ["build", "-buildvcs=false", "-gcflags=adapter/...=-N -l", ...args], { cwd });

    const packageOf = new Map();
    /** One refused grammar fails its whole package, so halving finds it. */
    const add = (some) => {
      const name = `p${some[0].id}`;
      mkdirSync(join(cwd, name));
      for (const [path, text] of Object.entries(filesFor(some, name))) writeFileSync(join(cwd, name, path), text);
      try {
        run(generator, this.flags, { cwd: join(cwd, name) });
        go(`./${name}`);
        for (const job of some) packageOf.set(job, name);
      } catch (error) {
        rmSync(join(cwd, name), { recursive: true });
        if (some.length === 1) some[0].unsupported = error.message;
        else [some.slice(0, some.length >> 1), some.slice(some.length >> 1)].forEach(add);
      }
    };
    for (let at = 0; at < jobs.length; at += JOBS_IN_A_PACKAGE) add(jobs.slice(at, at + JOBS_IN_A_PACKAGE));

    writeFileSync(join(cwd, "main.go"), driver([...new Set(packageOf.values())]));
    go("-ldflags=-s -w", "-o", "match", ".");
    return (job) => matchWith(join(cwd, "match"), [packageOf.get(job), String(job.id)], job.inputs, "utf8");
  }

  /** A shell command that generates a parser from `grammar`, and runs `main` with it. */
  command(grammar, main) {
    const steps = ["go mod init g", `go get ${this.module}@${this.version}`, `go run ${this.module} ${this.flags.join(" ")}`, "go run ."];
    return inNewFolder({ "g.peg": grammar, "main.go": `package main\nimport "fmt"\n${main}` }, steps.join(" && "));
  }
}
