import { qqChart } from "../../../src/jobs/shared/qq-chart";

const axis = { title: "", format: "general" } as const;

test("the line of a Q-Q plot is the mean plus the score times the deviation", () => {
  const [points, line] = qqChart("", [12, 8, 10], axis).series;
  expect(points.y).toEqual([8, 10, 12]);
  // Blom's score for the largest of three is the normal quantile of 2.625 / 3.25.
  expect(line.x).toEqual([-0.869424, 0.869424].map((score) => expect.closeTo(score, 5)));
  expect(line.y).toEqual([8.26115, 11.73885].map((value) => expect.closeTo(value, 4)));
});

test("a large sample is thinned evenly, and keeps its extremes", () => {
  const [{ y }] = qqChart(
    "",
    Array.from({ length: 799 }, (_, at) => at),
    axis,
  ).series;
  expect(y).toEqual(Array.from({ length: 400 }, (_, at) => 2 * at));
});
