// Loaded ahead of the worker thread in which tsup makes declarations.
import { expandRequiredCompiler } from "../../shared/whole-program/required-compiler.js";

expandRequiredCompiler();
