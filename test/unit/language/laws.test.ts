// The laws on a few random classes. test/robustness/laws.test.ts tries many more.
import * as runtime from "buildwright/runtime";
import { surveyCopies } from "../../support/laws/copies";
import { statefulSamples } from "../../support/laws/stateful";
import { samplesOf, survey, surveyMoves } from "../../support/laws/survey";

const settings = { runtime, defineFields: true };

test("a builder gives what new gives, or a warning's fix makes it so", () => {
  const { failures, lawful } = survey(samplesOf(1, 40), settings);
  expect(failures).toEqual([]);
  expect(lawful).toBeGreaterThan(25);
});

test("a copy equals its original and leaves it alone, or a warning's fix makes it so", () => {
  const { failures, lawful, mended } = surveyCopies(statefulSamples(1, 40), settings);
  expect(failures).toEqual([]);
  expect(Math.min(lawful, mended)).toBeGreaterThan(5);
});

test("moving declarations to other files changes nothing", () => {
  expect(surveyMoves(1, 40, settings)).toEqual([]);
});
