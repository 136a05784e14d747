// The drawing as a function of the step and the time within it.
const $ = (id) => document.getElementById(id);
const show = (node, visible) => node.setAttribute("display", visible ? "inline" : "none");

// The two samples either side of a share of the way through `count`, and how far between them it lies.
function between(count, share) {
  const place = share * (count - 1), index = Math.min(Math.floor(place), count - 2);
  return [index, (a, b) => a + (b - a) * (place - index)];
}

function place(node, part, share) {
  if (part.rows) {
    const [i, mix] = between(part.rows.length, share);
    node.setAttribute("points", part.rows[i].map((value, n) => mix(value, part.rows[i + 1][n])).join(" "));
    return;
  }
  const [i, mix] = between(part.turns.length, share), { shifts, turns } = part;
  const x = mix(shifts[2 * i], shifts[2 * i + 2]), y = mix(shifts[2 * i + 1], shifts[2 * i + 3]);
  node.setAttribute("transform", `translate(${x} ${y}) rotate(${mix(turns[i], turns[i + 1])})`);
}

class Scene {
  constructor(data) {
    this.data = data;
    this.layers = [...$("marks").children];
    const tools = [...$("tools").children];
    data.steps.forEach((step, s) => step.beats.forEach((beat, b) => {
      beat.node = this.layers[s].children[b];
      if (beat.tools) beat.busy = tools.shift();
    }));
  }

  enter(index) {
    const running = index === this.data.steps.length;
    show($("board"), !running);
    if ($("running")) show($("running"), running);
    this.layers.forEach((layer, s) => {
      show(layer, s <= index);
      layer.classList.toggle("earlier", s < index);
      for (const beat of this.data.steps[s].beats) {
        show(beat.node, s < index);
        if (beat.busy) show(beat.busy, false);
      }
    });
    for (const ring of $("rings").children) show(ring, ring.dataset.step <= index);
  }

  draw(index, time) {
    for (const beat of this.data.steps[index].beats) {
      show(beat.node, time >= beat.end);
      if (!beat.busy) continue;
      const share = (time - beat.start) / (beat.end - beat.start), busy = share > 0 && share < 1;
      show(beat.busy, busy);
      if (!busy) continue;
      const [line, ...tools] = beat.busy.children;
      line.setAttribute("stroke-dasharray", `${Math.max(0, (share - beat.delay) / (1 - beat.delay))} 2`);
      tools.forEach((node, t) => place(node, beat.tools[t], share));
    }
  }

  // Puts the mechanism at a share of the turn, and gives its readings there.
  run(share) {
    const { parts, cursors, readouts } = this.data.running;
    parts.forEach((part, p) => place($("machine").children[p], part, share));
    cursors.forEach((part, c) => place($("cursors").children[c], part, share));
    return readouts[Math.round(share * (readouts.length - 1))];
  }

  // The graphs go under the mechanism on a tall screen. Gives the box round both.
  arrange(tall) {
    const { machine, graphs } = this.data.running.boxes;
    $("graphs").setAttribute("transform", tall ? `translate(${-graphs[0]} ${machine[3]})` : "");
    const headroom = 10;
    return tall
      ? [0, 0, graphs[2], machine[3] + graphs[3]]
      : [0, -headroom, machine[2] + graphs[2], machine[3] + headroom];
  }

  light(station) {
    for (const node of $("board").querySelectorAll("[data-station]")) {
      node.classList.toggle("lit", node.dataset.station === station);
    }
  }
}
