// Which part of the drawing is seen. Boxes are [x, y, width, height] in the drawing's units.
class Camera {
  constructor(svg, onFollow) {
    this.svg = svg;
    this.onFollow = onFollow;
    this.following = true;
    this.box = this.goal = null;
  }

  // `focus` is framed while following; `whole` is shown when the scene changes while not.
  aim(focus, whole, cut) {
    this.focus = focus;
    this.whole = whole;
    if (this.following) this.goal = focus;
    else if (cut) this.goal = whole;
    if (cut || !this.box) this.set(this.goal);
  }

  follow(on, stepBack) {
    this.following = on;
    this.goal = on ? this.focus : stepBack ? this.whole : this.box;
    this.onFollow(on);
  }

  set(box) {
    this.box = box;
    this.svg.setAttribute("viewBox", box.join(" "));
  }

  // Moves towards the goal, and says whether there is further to go.
  glide(seconds) {
    const share = 1 - Math.exp(-7 * seconds);
    const next = this.box.map((value, i) => value + (this.goal[i] - value) * share);
    const arrived = next.every((value, i) => Math.abs(value - this.goal[i]) < 0.05);
    this.set(arrived ? this.goal : next);
    return !arrived;
  }

  pointAt(x, y, node = this.svg) {
    return new DOMPoint(x, y).matrixTransform(node.getScreenCTM().inverse());
  }

  pan(dx, dy) {
    const [x, y, width, height] = this.box, scale = this.svg.getScreenCTM().a;
    this.set([x - dx / scale, y - dy / scale, width, height]);
    this.follow(false);
  }

  zoom(factor, about) {
    const [x, y, width, height] = this.box;
    const k = Math.min(Math.max(width / factor, 10), 4 * this.whole[2]) / width;
    about ??= { x: x + width / 2, y: y + height / 2 };
    this.set([about.x + (x - about.x) * k, about.y + (y - about.y) * k, width * k, height * k]);
    this.follow(false);
  }
}
