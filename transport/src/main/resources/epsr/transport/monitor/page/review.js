// What the operator has chosen to look at, and the controls that change it.

import { MARGIN } from "./chart.js";
import { keyOf } from "./objects.js";
import { byId, count, length, setList, setText } from "./text.js";

const SPANS_M = [4, 10, 20, 50, 200, 1000, 5000];
const USUAL_SPAN = "20";
const OBJECT_SPAN_M = 4;
/** With no distance, the monitor takes a window's metres as so many traces each. */
const TRACES_PER_M = 25;
const DRAG_PX = 6;

const FOLLOWING = { run: "", from: null, selected: null, object: null };

export const view = {
  unit: new URLSearchParams(location.search).get("unit") ?? "",
  channel: "",
  span: USUAL_SPAN,
  wholeMap: false,
  /** Where the pointer is on the radargram, in pixels. */
  pointer: null,
  ...FOLLOWING,
};

let ground = null;
let changed = () => {};
/** The channel and span to go back to after a review. */
let liveChoice = null;
let drag = null;

export const isReviewing = () => view.from !== null || view.run !== "";

export function onChange(listener) {
  changed = listener;
}

export const query = () => ({
  unit: view.unit,
  run: view.run,
  channel: view.channel,
  span: view.span,
  from: view.from?.toFixed(4) ?? "",
  map: view.wholeMap ? "all" : "",
  object_run: view.object?.run ?? "",
  object: view.object?.id ?? "",
});

/** The length of a window of so many metres, on the axis of the run on show. */
const onAxis = (spanM) => spanM * (ground.metres ? 1 : TRACES_PER_M);

const shownSpan = () =>
  view.span === "all" ? ground.section.window.binWidth * ground.section.window.bins : onAxis(Number(view.span));

function choose(choices) {
  Object.assign(view, choices);
  changed();
}

function review(choices) {
  liveChoice ??= { channel: view.channel, span: view.span };
  choose({ run: view.run || (ground?.run ?? ""), ...choices });
}

function follow() {
  choose({ ...FOLLOWING, ...liveChoice });
  liveChoice = null;
}

export function chooseUnit(name) {
  follow();
  choose({ unit: name, channel: "" });
  history.replaceState(null, "", `?${new URLSearchParams({ unit: name })}`);
}

/** An object's place on its run's axis, and that axis's length of a metre. */
const placeOf = (object) => (Number.isFinite(object.distance_m) ? [object.distance_m, 1] : [object.seq, TRACES_PER_M]);

export function select(object) {
  const [place, perM] = placeOf(object);
  review({
    selected: keyOf(object),
    object,
    run: object.run,
    span: String(OBJECT_SPAN_M),
    channel: Number.isInteger(object.channel) && !ground?.looksAhead ? String(object.channel) : "",
    from: Number.isFinite(place) ? place - (OBJECT_SPAN_M * perM) / 2 : null,
  });
}

/** Shows a group of objects closer up, or steps through them if they cannot be told apart so. */
export function zoomTo(group) {
  const ofRun = group.filter((object) => object.run === group[0].run);
  const places = ofRun.map((object) => placeOf(object)[0]);
  const perM = placeOf(group[0])[1];
  const [first, last] = [Math.min(...places), Math.max(...places)];
  const spanM = SPANS_M.find((each) => each * perM >= 1.1 * (last - first));
  if (!spanM || (spanM >= Number(view.span) && !view.wholeMap)) {
    select(group[(group.findIndex((object) => object.key === view.selected) + 1) % group.length]);
  } else {
    review({ run: group[0].run, span: String(spanM), from: (first + last - spanM * perM) / 2, wholeMap: false });
  }
}

function scrollTo(from) {
  const span = shownSpan();
  review({ from: Math.max(ground.start - span / 2, Math.min(ground.end - span / 2, from)) });
}

function setOptions(id, options, value) {
  setList(id, options, ([key, text]) => new Option(text, key));
  if (byId(id).value !== value) {
    byId(id).value = value;
  }
}

export function showControls(unit) {
  ground = unit?.ground ?? null;
  const metres = ground?.metres ?? true;
  const along = (value) => (metres ? length(value) : `trace ${count(value)}`);
  const spans = SPANS_M.map((span) => [String(span), metres ? length(span) : `${count(span * TRACES_PER_M)} traces`]);
  setOptions("span", [...spans, ["all", "all"]], view.span);
  const channels = new Set(["", ...(ground?.section.plan ?? []).map((row) => String(row.channel)), view.channel]);
  setOptions(
    "channel",
    [...channels].map((name) => [name, name || "all"]),
    view.channel,
  );
  setOptions(
    "run",
    [...new Set(ground ? [...ground.runs, ground.run] : [])].map((run) => [
      run,
      run === unit.status?.run ? "latest" : run,
    ]),
    ground?.run ?? "",
  );
  byId("run-choice").hidden = !(ground?.runs.length > 1);
  byId("channel-choice").hidden = Boolean(ground?.looksAhead);
  setText("pause", isReviewing() ? "Back to live" : "Pause");
  byId("pause").classList.toggle("primary", isReviewing());
  setText("map-extent", view.wholeMap ? "Nearby" : "Whole drive");
  setText("drive-start", ground ? along(ground.start) : "");
  setText("drive-end", ground ? along(ground.end) : "");
  const scroll = byId("scroll");
  scroll.disabled = !ground || view.span === "all";
  if (ground && !scroll.matches(":active")) {
    const value = isReviewing() ? ground.section.window.from + shownSpan() / 2 : ground.end;
    Object.assign(scroll, { min: ground.start, max: ground.end, value });
  }
  for (const link of byId("download").querySelectorAll("a")) {
    link.href = `${link.dataset.file}?${new URLSearchParams({ unit: unit?.name ?? "" })}`;
    link.download = `${unit?.name ?? "epsr"}-${link.dataset.file}`;
  }
}

function point(event) {
  const gone = event.type === "pointerleave" || event.type === "pointercancel";
  // A finger that lifts leaves its readout standing.
  if (!(gone && event.pointerType === "touch" && isReviewing())) {
    view.pointer = gone ? null : event.offsetX;
  }
  if (event.type === "pointerdown" && ground) {
    drag = { x: event.clientX, from: ground.section.window.from };
  } else if (gone || event.buttons === 0) {
    drag = null;
  } else if (drag && ground && (isReviewing() || Math.abs(event.clientX - drag.x) > DRAG_PX)) {
    const widthPx = event.target.clientWidth - MARGIN.left - MARGIN.right;
    scrollTo(drag.from - ((event.clientX - drag.x) * shownSpan()) / widthPx);
  }
}

function changeSpan(span) {
  if (view.from === null || !ground || span === "all") {
    choose({ span });
  } else {
    const centre = ground.section.window.from + shownSpan() / 2;
    choose({ span, from: centre - onAxis(Number(span)) / 2 });
  }
}

for (const type of ["pointerdown", "pointermove", "pointerup", "pointerleave", "pointercancel"]) {
  byId("section").addEventListener(type, point);
}
byId("channel").addEventListener("change", ({ target }) => choose({ channel: target.value }));
byId("span").addEventListener("change", ({ target }) => changeSpan(target.value));
byId("run").addEventListener("change", ({ target }) => review({ ...FOLLOWING, run: target.value }));
byId("scroll").addEventListener("input", ({ target }) => scrollTo(target.valueAsNumber - shownSpan() / 2));
byId("pause").addEventListener("click", () =>
  isReviewing() ? follow() : review({ from: ground?.section.window.from ?? 0 }),
);
byId("map-extent").addEventListener("click", () => choose({ wholeMap: !view.wholeMap }));
byId("download").addEventListener("click", ({ target }) => {
  if (target.dataset.file) {
    byId("download").open = false;
  }
});
