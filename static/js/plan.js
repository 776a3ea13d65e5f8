// The live plan. It only edits the plain fields; the server does all the calculating and drawing.
"use strict";

const form = document.getElementById("step");
const plan = document.getElementById("plan");
const drawing = document.getElementById("plan-drawing");
const summary = document.getElementById("plan-summary");
const { "array-left_mm": left, "array-bottom_mm": bottom, "array-omit": omit } = form.elements;
const MILLIMETRES_IN = { mm: 1, in: 25.4 };
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const TAP_PIXELS = 6;

let asking = false;
let askAgain = false;
let drag = null;
// How far the array has been moved since it was last drawn, in millimetres.
let shift = [0, 0];

async function refresh() {
  if (asking) return void (askAgain = true);
  asking = true;
  plan.dataset.state = "updating";
  try {
    const response = await fetch(plan.dataset.url, { method: "POST", body: new URLSearchParams(new FormData(form)) });
    const update = await response.json();
    summary.innerHTML = update.summary;
    // Redrawing would end a drag, or undo a move that the server has yet to hear of.
    if (!drag && !askAgain) redraw(update.drawing);
  } catch {
    summary.textContent = "The plan could not be updated, so it may be out of date. Your answers are still here.";
  }
  asking = false;
  if (askAgain) {
    askAgain = false;
    refresh();
  } else {
    plan.dataset.state = "current";
  }
}

function redraw(markup) {
  const hadFocus = drawing.contains(document.activeElement);
  drawing.innerHTML = markup;
  shift = [0, 0];
  if (hadFocus) drawing.querySelector(".movable")?.focus({ preventScroll: true });
}

function unitsPerMillimetre(array) {
  return array.querySelector("rect").width.baseVal.value / array.dataset.width;
}

function pointIn(array, event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(array.ownerSVGElement.getScreenCTM().inverse());
}

function moveBy(array, across, up) {
  const clamp = (value, least, most) => Math.max(least, Math.min(Math.round(value / 10) * 10, Math.floor(most)));
  const leastLeft = Math.ceil(array.dataset.leastLeft ?? 0);
  const x = clamp(Number(array.dataset.left) + across, leastLeft, array.dataset.mostLeft);
  const y = clamp(Number(array.dataset.bottom) + up, 0, array.dataset.mostBottom);
  const size = MILLIMETRES_IN[left.parentElement.dataset.unit];
  // Rounding to another unit must not take the array over a party wall on either side.
  left.value = Math.max(Math.floor((x / size) * 100), Math.ceil((leastLeft / size) * 100)) / 100;
  bottom.value = Math.floor((y / size) * 100) / 100;
  shift = [x - array.dataset.left, y - array.dataset.bottom];
  const scale = unitsPerMillimetre(array);
  array.setAttribute("transform", `translate(${shift[0] * scale} ${-shift[1] * scale})`);
  refresh();
}

function toggleModule(array, point) {
  const box = array.querySelector("rect").getBBox();
  const scale = unitsPerMillimetre(array);
  const column = Math.floor(((point.x - box.x) / scale - shift[0]) / array.dataset.columnStep) + 1;
  const row = Math.floor(((box.y + box.height - point.y) / scale - shift[1]) / array.dataset.rowStep) + 1;
  const cells = new Set([...omit.value.matchAll(/(\d+)\D+(\d+)/g)].map(([, r, c]) => `${Number(r)},${Number(c)}`));
  if (!cells.delete(`${row},${column}`)) cells.add(`${row},${column}`);
  omit.value = [...cells].join("; ");
}

drawing.addEventListener("pointerdown", (event) => {
  const array = event.target.closest(".movable");
  if (!array || event.button) return;
  array.setPointerCapture(event.pointerId);
  drag = { array, start: pointIn(array, event), from: shift, x: event.clientX, y: event.clientY, moved: false };
});

drawing.addEventListener("pointermove", (event) => {
  if (!drag) return;
  drag.moved ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > TAP_PIXELS;
  if (!drag.moved) return;
  const point = pointIn(drag.array, event);
  const scale = unitsPerMillimetre(drag.array);
  moveBy(drag.array, drag.from[0] + (point.x - drag.start.x) / scale, drag.from[1] + (drag.start.y - point.y) / scale);
});

for (const ending of ["pointerup", "pointercancel"]) {
  drawing.addEventListener(ending, () => {
    if (!drag) return;
    if (!drag.moved && ending === "pointerup") toggleModule(drag.array, drag.start);
    drag = null;
    refresh();
  });
}

// Some browsers ignore touch-action inside an SVG, and would scroll the page instead.
drawing.addEventListener("touchmove", (event) => drag && event.preventDefault(), { passive: false });

drawing.addEventListener("keydown", (event) => {
  const direction = KEYS[event.key];
  if (!direction) return;
  event.preventDefault();
  const step = event.shiftKey ? 10 : 50;
  moveBy(event.target, shift[0] + direction[0] * step, shift[1] + direction[1] * step);
});

let pause;
form.addEventListener("input", () => {
  plan.dataset.state = "updating";
  clearTimeout(pause);
  pause = setTimeout(refresh, 200);
});
