// The map of regions. Floating point places the marks; whether a formula holds at one is decided exactly.
import { byId } from "./view.js";

const mostPoints = 2500;
const zoomFactor = 1.5;

/** Returns up to about ten round whole numbers from low to high, and fewer if they are long. */
function roundNumbers(low, high) {
  const most = Math.min(12, 30 / String(Math.round(high)).length);
  let step = 1;
  for (let i = 0; (high - low) / step > most; i++) step *= [2, 2.5, 2][i % 3];
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

export function isNested([k, u, a]) {
  return k >= u && u > a && a >= 1n;
}

export class RegionMap {
  zoom = 1;
  /** Values of k, u and a, of which those that have no axis count. */
  values = [1n, 1n, 1n];

  /** The layout is a page.Map. Its axes are the numbers of one or two of the parameters k, u and a. */
  constructor(layout) {
    this.layout = layout;
    this.axes = layout.y < 0 ? [layout.x] : [layout.x, layout.y];
    this.widest = Math.max(...layout.far.map((far, axis) => far / layout.high[axis]));
  }

  /** Zooms out by some steps, or in if they are negative. Says whether anything changed. */
  widen(steps) {
    const before = this.zoom;
    this.zoom = Math.min(Math.max(this.zoom * zoomFactor ** steps, zoomFactor ** -3), this.widest);
    return this.zoom !== before;
  }

  /** Returns the ends of an axis, in the map's unit. An axis that has an end shows whole. */
  ends(axis) {
    const { low, high, far } = this.layout;
    return [low[axis], far[axis] === high[axis] ? high[axis] : Math.min(high[axis] * this.zoom, far[axis])];
  }

  range(axis) {
    return this.ends(axis).map((end) => end * Number(this.values[this.layout.unit]));
  }

  /** Returns how far across and how far down the map some parameters are, each from 0 to 1 if they are on it. */
  place(parameters) {
    const [across, up = 0.5] = this.axes.map((parameter, axis) => {
      const [low, high] = this.range(axis);
      return (Number(parameters[parameter]) - low) / (high - low);
    });
    return [across, 1 - up];
  }

  contains(parameters) {
    return this.place(parameters).every((share) => share >= 0 && share <= 1);
  }

  /** Returns the parameters that have the given values on the axes. */
  at(coordinates) {
    const parameters = [...this.values];
    this.axes.forEach((parameter, axis) => {
      parameters[parameter] = BigInt(coordinates[axis]);
    });
    return parameters;
  }

  /** Returns the whole parameters nearest to a click. */
  nearest(event) {
    const map = byId("map");
    const { e: left, f: top } = map.getScreenCTM();
    const shares = [(event.clientX - left) / map.clientWidth, 1 - (event.clientY - top) / map.clientHeight];
    return this.at(
      shares.map((share, axis) => {
        const [low, high] = this.range(axis);
        return Math.round(low + share * (high - low));
      }),
    );
  }

  /** Returns the whole parameters on the map, or none if they are too many to draw. */
  wholePoints() {
    const ranges = this.axes.map((_, axis) => this.range(axis));
    if (ranges.reduce((count, [low, high]) => count * (high - low), 1) > mostPoints) return [];
    const wholes = ([low, high]) => Array.from({ length: Math.floor(high) - Math.ceil(low) + 1 }, (_, i) => Math.ceil(low) + i);
    const [xs, ys = [0]] = ranges.map(wholes);
    return xs.flatMap((x) => ys.map((y) => this.at([x, y]))).filter(isNested);
  }

  circle(parameters, kind, radius) {
    const [across, down] = this.place(parameters);
    return `<circle class="${kind}" cx="${100 * across}%" cy="${100 * down}%" r="${radius}"/>`;
  }

  drawAxes() {
    const [[left, right], [bottom, top]] = [this.ends(0), this.ends(1)];
    byId("plane").setAttribute("viewBox", `${left} ${-top} ${right - left} ${top - bottom}`);
    const ticks = this.axes.flatMap((_, axis) => {
      const [low, high] = this.range(axis);
      return roundNumbers(low, high).map((value) => {
        const percent = (100 * (value - low)) / (high - low);
        const place = axis === 0 ? `class="across" x="${percent}%" y="100%"` : `class="up" y="${100 - percent}%"`;
        return `<text ${place}>${value < 1e5 ? value : Number(value.toPrecision(4)).toExponential()}</text>`;
      });
    });
    byId("ticks").innerHTML = ticks.join("");
  }

  /** Draws the picked parameters, if any, and a region with the whole points at which holds is true. */
  draw(picked, region, holds) {
    this.drawAxes();
    byId("region").setAttribute("d", region);
    const points = this.wholePoints();
    const radius = points.length > 400 ? 0.8 : 1.5;
    const marks = points.map((point) => (holds(point) ? this.circle(point, "holds", 2.2 * radius) : this.circle(point, "whole", radius)));
    if (picked && this.contains(picked)) marks.push(this.circle(picked, "here", 7));
    byId("points").innerHTML = marks.join("");
  }
}
