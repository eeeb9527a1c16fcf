// Adds the search and the projector's view. All that they show is copied from the page itself.
"use strict";
const byId = (id) => document.getElementById(id);

// The search.

const MOST_FOUND = 12;
const people = [...byId("people").querySelectorAll("details")];

function plain(text) {
  return text.normalize("NFKD").replace(/[\u0300-\u036f'’]/g, "").toLowerCase();
}

// Each person's name, and its spellings without accents or in pinyin.
const spellings = people.map((person) => plain(person.dataset.keys).split("|"));

// 3 is the whole name, 2 the beginnings of its words, 1 anywhere within it, and 0 no match.
function closeness(names, words) {
  const starts = (name, word) => name.split(/[\s,.-]+/).some((part) => part.startsWith(word));
  if (names.includes(words.join(" "))) return 3;
  if (names.some((name) => words.every((word) => starts(name, word)))) return 2;
  return names.some((name) => words.every((word) => name.includes(word))) ? 1 : 0;
}

function search() {
  const words = plain(byId("query").value).split(/[\s,]+/).filter(Boolean);
  const found = people
    .map((person, at) => ({ person, close: words.length && closeness(spellings[at], words) }))
    .filter((match) => match.close)
    .sort((one, other) => other.close - one.close);
  const shown = found.slice(0, MOST_FOUND).map((match) => match.person.cloneNode(true));
  const isClear = found.length === 1 || (found.length > 1 && found[0].close > found[1].close);
  shown.forEach((person, at) => (person.open = isClear && at === 0));
  byId("found").textContent = "";
  byId("found").append(...shown);
  byId("nobody").hidden = !words.length || found.length > 0;
  byId("more").hidden = found.length <= MOST_FOUND;
}

// The projector. An item takes as many slides as keep its type legible from the back of a room.

// Sizes of type, as shares of the screen's height. A little less is worth it to need one slide.
const LEGIBLE = 0.027;
const LEGIBLE_ALONE = 0.022;
const LARGEST = 0.075;
const SMALLEST = 10; // pixels
const WORTH_WRAPPING = 1.2; // how much larger the type must get
const LONG_NAME = 16; // ems: a longer one must not make all the others small
const LONG_GROUP = 12; // names: a longer group may be set in several columns
const MOST_COLUMNS = 10;
const LONG_CAPTION = 9; // ems: a longer room or topic wraps
const items = [...document.querySelectorAll(".item")];
const slide = byId("slide");
let place = { item: 0, part: 0 };
let parts = 1;

function fill(item, groups) {
  slide.textContent = "";
  slide.className = groups.length ? "" : "bare";
  for (const line of item.querySelectorAll(":scope > h2, :scope > p")) {
    slide.append(line.cloneNode(true));
  }
  const grid = document.createElement("div");
  grid.className = "groups";
  grid.append(...groups.map((group) => group.cloneNode(true)));
  if (groups.length) slide.append(grid);
  return grid;
}

// Measures, in ems, what the largest of these groups needs.
function needsOf(groups) {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `100px ${getComputedStyle(document.body).fontFamily}`;
  const most = (count) => Math.max(...groups.map(count));
  const widest = (selector) => (group) =>
    Math.max(0, ...[...group.querySelectorAll(selector)].map((one) => pen.measureText(one.textContent).width / 100));
  const caption = Math.min(LONG_CAPTION, 0.9 * most(widest("p")));
  return {
    width: Math.max(4, Math.min(LONG_NAME, most(widest("li"))), caption) + 1.2,
    names: most((group) => group.querySelectorAll("li").length),
    head: 1.7 + 1.45 * most((group) => group.querySelectorAll("p").length),
  };
}

// Chooses the columns that give so many groups the largest type.
function bestLayout(count, needs, box) {
  let best = { size: 0 };
  for (let across = 1; across <= count; across++) {
    const down = Math.ceil(count / across);
    for (let split = 1; split <= (needs.names > LONG_GROUP ? MOST_COLUMNS : 1); split++) {
      const width = across * (split * needs.width + 0.6);
      const height = down * (needs.head + 1.6 * Math.ceil(needs.names / split) + 0.6);
      const size = Math.min(box.width / width, box.height / height, LARGEST * innerHeight);
      if (size >= best.size * (split > 1 ? 1.05 : 1)) best = { size, across, split };
    }
  }
  return best;
}

function overflows(grid) {
  const names = [...grid.querySelectorAll("li")];
  return grid.scrollHeight > grid.clientHeight || names.some((one) => one.scrollWidth > one.clientWidth);
}

function arrange(grid, layout) {
  grid.style.gridTemplateColumns = `repeat(${layout.across}, minmax(0, 1fr))`;
  for (const list of grid.querySelectorAll("ul")) {
    list.style.columnCount = layout.split;
    list.style.columnGap = 0;
  }
  // The estimate knows nothing of captions that wrap. Names wrap only if that gains much.
  const plain = largestType(grid, layout.size);
  grid.classList.add("wrapping");
  const wrapped = largestType(grid, Math.min(1.5 * layout.size, LARGEST * innerHeight));
  const wraps = wrapped > WORTH_WRAPPING * plain || plain <= SMALLEST;
  grid.classList.toggle("wrapping", wraps);
  grid.style.fontSize = `${wraps ? wrapped : plain}px`;
}

function largestType(grid, size) {
  for (; size > SMALLEST; size *= 0.95) {
    grid.style.fontSize = `${size}px`;
    if (!overflows(grid)) break;
  }
  return size;
}

// Cuts a group that no slide can hold into several, each under the same heading.
function inPieces(group, needs, box) {
  const size = LEGIBLE * innerHeight;
  const columns = Math.max(1, Math.floor((box.width / size - 0.6) / needs.width));
  const rows = Math.max(4, Math.floor((box.height / size - needs.head - 0.6) / 1.6));
  const names = [...group.querySelectorAll("li")];
  const count = Math.ceil(names.length / (Math.min(columns, MOST_COLUMNS) * rows));
  if (count <= 1) return [group];
  const each = Math.ceil(names.length / count);
  return Array.from({ length: count }, (_, at) => {
    const piece = group.cloneNode(true);
    piece.querySelector("ul").textContent = "";
    piece.querySelector("ul").append(...names.slice(at * each, (at + 1) * each).map((one) => one.cloneNode(true)));
    return piece;
  });
}

// Gives the most groups that one slide shows legibly.
function groupsASlide(count, needs, box) {
  if (bestLayout(count, needs, box).size >= LEGIBLE_ALONE * innerHeight) return count;
  let most = 1;
  while (most < count && bestLayout(most + 1, needs, box).size >= LEGIBLE * innerHeight) most++;
  return most;
}

// A part of -1 stands for the item's last.
function show(item, part) {
  let groups = [...items[item].querySelectorAll("article")];
  let grid = fill(items[item], groups.slice(0, 1));
  parts = 1;
  if (groups.length) {
    const box = grid.getBoundingClientRect();
    const whole = needsOf(groups);
    groups = groups.flatMap((group) => inPieces(group, whole, box));
    const needs = needsOf(groups);
    parts = Math.ceil(groups.length / groupsASlide(groups.length, needs, box));
    const count = Math.ceil(groups.length / parts);
    part = part < 0 ? parts - 1 : Math.min(part, parts - 1);
    grid = fill(items[item], groups.slice(part * count, (part + 1) * count));
    if (parts > 1) slide.querySelector("h2").append(` (${part + 1}/${parts})`);
    arrange(grid, bestLayout(count, needs, box));
  }
  place = { item, part: groups.length ? part : 0 };
}

function step(by) {
  const part = place.part + by;
  if (part >= 0 && part < parts) show(place.item, part);
  else if (items[place.item + by]) show(place.item + by, by > 0 ? 0 : -1);
}

function project(isOn) {
  byId("projector").hidden = !isOn;
  document.body.classList.toggle("projecting", isOn);
  if (isOn) show(place.item, place.part);
  else byId("project").focus();
}

const KEYS = {
  ArrowRight: () => step(1),
  ArrowDown: () => step(1),
  PageDown: () => step(1), // what a presenter's remote sends
  ArrowLeft: () => step(-1),
  ArrowUp: () => step(-1),
  PageUp: () => step(-1),
  Home: () => show(0, 0),
  End: () => show(items.length - 1, -1),
  Escape: () => project(false),
};

addEventListener("keydown", (event) => {
  if (!byId("projector").hidden && KEYS[event.key] && !event.altKey && !event.metaKey) {
    event.preventDefault();
    KEYS[event.key]();
  }
});
addEventListener("resize", () => byId("projector").hidden || show(place.item, place.part));
byId("query").addEventListener("input", search);
byId("project").addEventListener("click", () => project(true));
byId("close").addEventListener("click", () => project(false));
byId("back").addEventListener("click", () => step(-1));
byId("forward").addEventListener("click", () => step(1));
byId("search").hidden = byId("project").hidden = false;
