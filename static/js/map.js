// A click on a map looks up that point on the National Grid.
"use strict";

for (const map of document.querySelectorAll("svg.map")) {
  map.addEventListener("click", (event) => {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
    const { west, north, scale } = map.dataset;
    const tens = (metres) => Math.round(metres / 10) * 10;
    document.getElementById("place").value = `${tens(Number(west) + point.x * scale)}, ${tens(north - point.y * scale)}`;
    document.getElementById("look-up").click();
  });
}
