// The list of contacts, a page at a time, and the details of the selected one. What is not known is left out.

import { isRinging, objects } from "./objects.js";
import { select, view } from "./review.js";
import { byId, count, element, eps, fixed, interval, setList, setText, words } from "./text.js";

const PER_PAGE = 50;
const NATURES = new Map([
  ["metal", "Metal"],
  ["unexplained", "Unexplained echo"],
  ["dielectric", "Not metal"],
]);

let page = 0;
let lastSelected = null;

const known = (value, text) => Number.isFinite(value) && text(value);
const joined = (...parts) => parts.filter(Boolean).join(" · ");
const textOf = (value) => (typeof value === "string" ? value : "");

function kind(object) {
  if (!object.identified) {
    return "Alert: not yet identified";
  }
  const value = known(object.eps, (each) => `${object.apparent ? "Apparent " : ""}εr ${eps(each)}`);
  return value || (NATURES.get(object.nature) ?? words(object.nature));
}

const range = (object) =>
  known(object.eps_low, () => known(object.eps_high, () => `(${interval(object.eps_low, object.eps_high)})`)) || "";

const depth = (object) =>
  known(object.depth_m, (m) => (m === 0 ? "on the surface" : `${fixed(m, 2, " m")} deep`)) || "";

const diameter = (object) => known(object.diameter_m, (m) => `${fixed(100 * m, 0, " cm")} across`);

const fix = ({ position }) => position && `${fixed(position.lat, 6)}, ${fixed(position.lon, 6)}`;

const contrast = (object) => known(object.contrast, (ratio) => `${fixed(ratio, ratio < 10 ? 1 : 0)} × the soil's εr`);

const notDone = (object) => textOf(object.not_done) && `Not done: ${object.not_done}`;

const candidates = (object) =>
  object.identified && Array.isArray(object.materials) ? object.materials.join(", ") : "";

const place = (object) =>
  joined(
    known(object.distance_m, (m) => `at ${fixed(m, 2, " m")}`),
    known(object.across_m, (m) => Math.abs(m) >= 0.005 && `${fixed(Math.abs(m), 2, " m")} ${m < 0 ? "left" : "right"}`),
  );

const history = (object, run) =>
  joined(
    run && object.run !== run && `run ${object.run}`,
    known(object.same_as, (id) => `same place as ${id}`),
  );

function item({ object, run, ringing, selected }) {
  const button = element(
    "button",
    "",
    element("span", ringing ? "id ringing" : "id", String(object.id)),
    element(
      "span",
      "value",
      element("strong", "", kind(object)),
      element("span", "note", range(object)),
      element("span", "", depth(object)),
    ),
    element("span", "materials", joined(diameter(object), contrast(object), candidates(object))),
    element("span", "not-done", notDone(object)),
    element("span", "note", joined(place(object), fix(object), history(object, run))),
  );
  button.setAttribute("aria-current", selected);
  button.addEventListener("click", () => select(object));
  return element("li", "", button);
}

export function showContacts(unit) {
  const { all } = objects;
  const newlySelected = view.selected !== lastSelected;
  lastSelected = view.selected;
  if (newlySelected) {
    page = Math.floor(
      Math.max(
        0,
        all.findIndex((object) => object.key === view.selected),
      ) / PER_PAGE,
    );
  }
  page = Math.max(0, Math.min(page, Math.ceil(all.length / PER_PAGE) - 1));
  const listed = all.slice(page * PER_PAGE, (page + 1) * PER_PAGE);
  const paged = all.length > PER_PAGE;
  const part = `${count(page * PER_PAGE + 1)}–${count(page * PER_PAGE + listed.length)} of ${count(all.length)}`;
  setText("contact-count", all.length === 0 ? "none received" : paged ? part : `${all.length}, newest first`);
  Object.assign(byId("newer"), { hidden: !paged, disabled: page === 0 });
  Object.assign(byId("older"), { hidden: !paged, disabled: (page + 1) * PER_PAGE >= all.length });
  const run = unit?.status?.run;
  setList(
    "contacts",
    listed.map((object) => ({ object, run, ringing: isRinging(object), selected: object.key === view.selected })),
    item,
  );
  if (newlySelected) {
    byId("contacts").scrollTop = byId("contacts").querySelector("[aria-current=true]")?.offsetTop ?? 0;
  }
}

export function showDetails(object, where) {
  const size = joined(
    diameter(object),
    known(object.thickness_m, (m) => `${fixed(100 * m, 0, " cm")} thick`),
  );
  const rows = [
    ["Kind", joined(`${kind(object)} ${range(object)}`, contrast(object))],
    ["From the vehicle", where],
    ["Depth and size", joined(depth(object), size)],
    ["Place", joined(place(object), fix(object))],
    ["Candidates", candidates(object)],
    ["Not done", textOf(object.not_done)],
  ];
  setText("profile-title", `${object.identified ? "Contact" : "Alert"} ${object.id}`);
  setText("profile-note", history(object, null));
  setList(
    "details",
    rows.filter(([, text]) => text),
    ([name, text]) => element("li", "", element("span", "note", name), element("span", "", text)),
  );
}

for (const [id, step] of [
  ["newer", -1],
  ["older", 1],
]) {
  byId(id).addEventListener("click", () => {
    page += step;
    byId("contacts").scrollTop = 0;
  });
}
