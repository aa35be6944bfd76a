// What the studio does in the browser alone: the model's pose, uploads, and keys. It needs viewer.js and gust.js.
"use strict";
const studio = (() => {
  const SPREAD = 0.45; // of an exploded assembly
  const control = (id) => document.getElementById(id);
  const frame = () => new Promise(requestAnimationFrame);
  let viewer, player, scene, newest;

  const turnAbout = (at, axis, degrees) =>
    new DOMMatrix().translate(...at).rotateAxisAngle(...axis, degrees).translate(...at.map((n) => -n));

  // Each part and assembly moves away from the middle of the one that holds it, the near ones by more than their share.
  function findWaysOut(root) {
    const groups = new Map(), holders = (name) => [...name.matchAll(/\/|$/g)].map((end) => name.slice(0, end.index));
    for (const part of viewer.shown) {
      for (const name of holders(part.name)) (groups.get(name) ?? groups.set(name, []).get(name)).push(part);
    }
    const boxes = new Map([...groups].map(([name, parts]) => [name, extent(parts)]));
    for (const part of viewer.shown) {
      const chain = holders(part.name).filter((name) => name.length >= root.length).map((name) => boxes.get(name));
      part.out = chain.slice(1).reduce((sum, inner, index) => {
        const outer = chain[index], way = inner.middle.map((n, axis) => n - outer.middle[axis]);
        const factor = SPREAD * Math.sqrt(Math.hypot(...outer.sides) / 2 / (Math.hypot(...way) + 1e-4));
        return sum.map((n, axis) => n + factor * way[axis]);
      }, [0, 0, 0]);
    }
  }

  // At rest, or as the gust has it just now.
  function pose() {
    if (!scene) return;
    const { now } = player, apart = control("explode").valueAsNumber, still = new DOMMatrix();
    const head = still.rotate(0, -scene.side * (now?.yaw ?? 0), 0), azimuth = now ? scene.hand * now.azimuth : scene.spin;
    const lift = turnAbout(scene.hinge.at, scene.hinge.axis, now?.swing ?? 0);
    const spin = turnAbout(scene.hub, scene.axis, azimuth - scene.spin);
    if (apart && !viewer.shown[0].out) findWaysOut(viewer.root);
    for (const part of viewer.shown) {
      const own = isWithin(part.name, scene.vane) ? lift : isWithin(part.name, scene.rotor) ? spin : still;
      const out = apart ? still.translate(...part.out.map((n) => n * apart)) : still;
      part.place = (isWithin(part.name, scene.turning) ? head : still).multiply(own).multiply(out).multiply(part.rest);
    }
    const moved = (by, ...point) => (({ x, y, z }) => [x, y, z])(by.transformPoint(new DOMPoint(...point)));
    const [first, onward] = [0, 90 * scene.hand].map((more) =>
      moved(head.rotateAxisAngle(...scene.axis, azimuth + more), ...scene.first, 0));
    const [hub, axis] = [moved(head, ...scene.hub, 1), moved(head, ...scene.axis, 0)];
    const { rotor: nodes, tip, shape } = scene;
    viewer.bend = now && !apart ? { nodes, hub, axis, first, onward, tip, shape, tips: now.tips } : null;
    viewer.zoom = 1 + 0.7 * apart;
    viewer.redraw();
  }

  // A clip belongs to one design, so it ends as soon as the model is out of date.
  function followModel() {
    const isCurrent = scene && newest === scene && !document.querySelector(".viewer.stale");
    const number = isCurrent ? scene.number : null;
    if (player && player.model !== number) player.reset(number);
  }

  // The first view frames what stands on the tower, but shows the tower too: that is what the blades bend towards.
  function choose(keepsView) {
    const framed = scene.views[control("view").value], isFirst = !control("view").selectedIndex;
    const whole = framed[0].split("/")[0];
    viewer.root = isFirst ? whole : framed[0];
    viewer.choose(isFirst && !control("explode").valueAsNumber ? [whole] : framed, { framed, keepsView, turn: 90 - 25 * scene.side });
    for (const part of viewer.all) part.out = null;
    pose();
  }

  function paint() {
    viewer.paint(scene.colours, control("use").checked ? scene.others : undefined);
    control("legend").hidden = !control("use").checked;
    viewer.redraw();
  }

  function pick(id) {
    viewer.picked = id;
    viewer.redraw();
    if (id) emitEvent("pick", id);
  }

  function drawWind() {
    const { x, y } = viewer.rotation().transformPoint(new DOMPoint(26, 0, 0)), [a, b] = [x / 3, -y / 3];
    const head = `M${x - a - b / 2} ${-y - b + a / 2}L${x} ${-y}L${x - a + b / 2} ${-y - b - a / 2}`;
    control("wind-arrow").firstChild.setAttribute("d", `M${-x} ${y}L${x} ${-y}${head}`);
  }

  function offer(select, options) {
    const chosen = select.value;
    select.replaceChildren(...options.map(([value, name]) => new Option(name, value)));
    if (options.some(([value]) => value === chosen)) select.value = chosen;
  }

  async function start() {
    while (!document.querySelector(".viewer canvas")) await frame();
    viewer = Object.assign(new Viewer(document.querySelector(".viewer canvas")), { onpick: pick, ondraw: drawWind });
    let wasApart = false;
    player = new GustPlayer(pose);
    new MutationObserver(followModel).observe(document.querySelector(".viewer"), { attributeFilter: ["class"] });
    control("explode").oninput = () => {
      const isApart = control("explode").valueAsNumber > 0;
      isApart === wasApart ? pose() : choose(true);
      wasApart = isApart;
    };
    control("view").onchange = () => choose(false);
    control("use").onchange = paint;
    control("part").onchange = () => pick(control("part").value || null);
  }

  let started;
  async function show(next) {
    newest = next;
    followModel();
    document.querySelector(".viewer .inside")?.classList.add("loading");
    try {
      const answer = await fetch(`model/${next.number}.glb`), glb = await answer.arrayBuffer();
      await (started ??= start());
      if (!answer.ok || newest !== next) return;
      const isFirst = !scene;
      scene = next;
      viewer.load(glb);
      const spin = turnAbout(scene.hub, scene.axis, scene.spin);
      for (const part of viewer.all) if (isWithin(part.name, scene.rotor)) part.rest = spin.multiply(part.rest);
      offer(control("view"), Object.keys(scene.views).map((name, index) => [name, index ? name : "Head and rotor"]));
      offer(control("part"), [["", "Pick a part…"], ...Object.entries(scene.parts).sort((a, b) => a[1].localeCompare(b[1]))]);
      choose(!isFirst);
      followModel();
      paint();
      viewer.canvas.dataset.model = next.number;
      document.querySelector(".viewer .inside").classList.remove("loading");
    } catch (error) {
      control("readings").textContent = `This browser cannot show the model: ${error.message}.`;
    }
  }

  function unpick() {
    control("part").value = "";
    if (viewer) pick(null);
  }

  async function reveal(key) {
    let field;
    for (let tries = 0; tries < 120 && !field?.offsetParent; tries++) {
      await frame();
      field = document.querySelector(`.field[data-key="${CSS.escape(key)}"]`);
    }
    field.scrollIntoView({ block: "center" });
    field.animate({ backgroundColor: ["#ffe58a", "#ffe58a00"] }, 1800);
    field.querySelector("input:not([type=file])")?.focus({ preventScroll: true });
  }

  async function upload(chooser) {
    const [file] = chooser.files;
    try {
      const answer = await fetch(`upload/${encodeURIComponent(file.name)}`, { method: "POST", body: file });
      return { name: file.name, fault: answer.ok ? null : (await answer.json()).detail };
    } catch {
      return { name: file.name, fault: `${file.name} could not be sent. It may be too large.` };
    } finally {
      chooser.value = "";
    }
  }

  const download = (href) => Object.assign(document.createElement("a"), { href, download: "" }).click();

  addEventListener("click", ({ target }) => {
    const key = target.closest?.("[data-reveal]")?.dataset.reveal;
    if (key) emitEvent("reveal", key);
  });
  addEventListener("keydown", (event) => {
    const action = { z: event.shiftKey ? "redo" : "undo", y: "redo", s: "save" }[event.key?.toLowerCase()];
    const isOtherText = event.target.closest?.(".dialog, .search, .file");
    if (action && (event.ctrlKey || event.metaKey) && (action === "save" || !isOtherText)) {
      event.preventDefault();
      setTimeout(() => emitEvent(action), 150); // after what was just typed
    }
  });
  return { show, unpick, reveal, upload, download };
})();
