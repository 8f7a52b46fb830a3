#!/usr/bin/env node
import { program } from "commander";
import { packageVersion } from "../setup/package.js";

program.name("phylolab").version(packageVersion());
await program.parseAsync();
