// A GLB on a turntable, for index.html and the studio. It reads only as much glTF as meshes.py writes.
"use strict";
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const BEND_STEPS = 32, MOST_BLADES = 12;
const PICKED = [1, 0.42, 0.03];
const VERTEX_SHADER = `#version 300 es
  layout(location = 0) in vec3 position; layout(location = 1) in vec3 normal;
  uniform mat4 place, view; uniform vec3 scale, hub, axis, first, onward; out vec3 facing;
  uniform float tip, blades, shape[${BEND_STEPS + 1}], tips[${MOST_BLADES}];
  void main() {
    vec3 at = (place * vec4(position, 1)).xyz;
    vec2 inPlane = vec2(dot(at - hub, first), dot(at - hub, onward));
    if (tip > 0.0 && length(inPlane) > 0.0) {
      float steps = min(length(inPlane) / tip, 0.9999) * ${BEND_STEPS}.0;
      int blade = int(atan(inPlane.y, inPlane.x) / ${2 * Math.PI} * blades + blades + 0.5) % int(blades);
      at += axis * tips[blade] * mix(shape[int(steps)], shape[int(steps) + 1], fract(steps));
    }
    facing = (view * place * vec4(normal, 0)).xyz;
    gl_Position = vec4((view * vec4(at, 1)).xyz * scale, 1);
  }`;
const FRAGMENT_SHADER = `#version 300 es
  precision highp float; in vec3 facing; uniform vec3 colour; uniform bool unlit; out vec4 pixel;
  void main() {
    float lit = abs(dot(normalize(facing), normalize(vec3(-0.35, 0.5, 0.8))));
    pixel = vec4(unlit ? colour : pow(colour * (0.12 + 0.68 * lit), vec3(1.0 / 2.2)), 1);
  }`;

const partId = (name) => name.split("/").pop().replace(/-\d+$/, "");
const isWithin = (name, nodes) => nodes.some((node) => name === node || name.startsWith(`${node}/`));
const linear = (hex) => [1, 3, 5].map((at) => (parseInt(hex.slice(at, at + 2), 16) / 255) ** 2.2);

function link(gl) {
  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  gl.useProgram(program);
  const names = ["place", "view", "scale", "colour", "unlit", "hub", "axis", "first", "onward", "tip", "blades", "shape", "tips"];
  return Object.fromEntries(names.map((name) => [name, gl.getUniformLocation(program, name)]));
}

function upload(gl, gltf, binary, { attributes, indices, material }) {
  const buffers = [];
  const send = (target, index) => {
    const accessor = gltf.accessors[index], { byteOffset = 0, byteLength } = gltf.bufferViews[accessor.bufferView];
    buffers.push(gl.createBuffer());
    gl.bindBuffer(target, buffers.at(-1));
    gl.bufferData(target, binary.subarray(byteOffset + (accessor.byteOffset ?? 0), byteOffset + byteLength), gl.STATIC_DRAW);
    return accessor;
  };
  const arrays = gl.createVertexArray();
  gl.bindVertexArray(arrays);
  const [{ min, max }] = [attributes.POSITION, attributes.NORMAL].map((index, location) => {
    const accessor = send(gl.ARRAY_BUFFER, index);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, 3, gl.FLOAT, false, 0, 0);
    return accessor;
  });
  const { count, componentType } = send(gl.ELEMENT_ARRAY_BUFFER, indices);
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => new DOMPoint(...[0, 1, 2].map((i) => (n >> i & 1 ? max : min)[i])));
  const colour = gltf.materials[material].pbrMetallicRoughness.baseColorFactor.slice(0, 3);
  return { arrays, buffers, count, componentType, corners, colour };
}

// Each placed part, under a name such as "windmill/rotor-1/blade-2". `rest` is its place before it is moved.
function placedParts(gltf, meshes, index, outer) {
  const node = gltf.nodes[index], place = outer.multiply(new DOMMatrix(node.matrix ?? IDENTITY));
  const inner = (node.children ?? []).flatMap((child) => placedParts(gltf, meshes, child, place));
  return node.mesh === undefined ? inner : [{ name: node.name, rest: place, place, ...meshes[node.mesh] }, ...inner];
}

// The middle and the three sides of the box round the parts at rest, as seen after `rotation`.
function extent(parts, rotation = new DOMMatrix()) {
  const points = parts.flatMap((part) => {
    const seen = rotation.multiply(part.rest);
    return part.corners.map((corner) => seen.transformPoint(corner));
  });
  const ends = ["x", "y", "z"].map((axis) => [Math.min, Math.max].map((end) => points.map((p) => p[axis]).reduce((a, b) => end(a, b))));
  const { x, y, z } = rotation.inverse().transformPoint(new DOMPoint(...ends.map(([low, high]) => (low + high) / 2)));
  return { middle: [x, y, z], sides: ends.map(([low, high]) => high - low) };
}

class Viewer {
  meshes = []; all = []; shown = []; nodes = []; colours = {}; zoom = 1;
  // `bend` has the rotor's nodes, hub, downwind axis and tip radius; the directions of the first blade and of its
  // motion; the shape of a bent blade at even steps out to the tip; and the deflection of each blade's tip.
  bend = null; picked = null; onpick = null; ondraw = null;

  constructor(canvas) {
    this.canvas = canvas;
    this.gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
    if (!this.gl) throw new Error("it has no WebGL 2");
    this.uniforms = link(this.gl);
    this.#listen();
    new ResizeObserver(() => this.draw()).observe(canvas);
  }

  load(glb) {
    const { gl } = this, length = new DataView(glb).getUint32(12, true);
    const gltf = JSON.parse(new TextDecoder().decode(new Uint8Array(glb, 20, length))), binary = new Uint8Array(glb, 28 + length);
    for (const mesh of this.meshes) {
      gl.deleteVertexArray(mesh.arrays);
      for (const buffer of mesh.buffers) gl.deleteBuffer(buffer);
    }
    this.meshes = gltf.meshes.map((mesh) => upload(gl, gltf, binary, mesh.primitives[0]));
    this.all = gltf.scenes[0].nodes.flatMap((index) => placedParts(gltf, this.meshes, index, new DOMMatrix()));
    this.depth = 3 * Math.hypot(...extent(this.all).sides);
  }

  // Shows these nodes, and fits the view to `framed`. A view that the user has turned or zoomed can be kept.
  choose(nodes, { framed = nodes, keepsView = false, turn = 65 } = {}) {
    this.shown = this.all.filter((part) => isWithin(part.name, nodes));
    this.canvas.dataset.shown = this.shown.length;
    if (!keepsView || !this.isMoved) [this.turn, this.tilt, this.isMoved] = [turn, 15, false]; // from upwind and a little above
    if (!this.isMoved) {
      const box = extent(this.all.filter((part) => isWithin(part.name, framed)), this.rotation());
      const wider = Math.max(1, this.canvas.clientWidth / this.canvas.clientHeight || 1);
      [this.middle, this.size] = [box.middle, 1.2 * Math.max(box.sides[0] / wider, box.sides[1])];
    }
  }

  // `colours` go by part id. Without one for the other parts, each keeps that of its material.
  paint(colours, others) {
    const known = new Map(Object.entries(colours));
    for (const part of this.all) part.paint = others && linear(known.get(partId(part.name)) ?? others);
  }

  rotation() {
    return new DOMMatrix().rotate(this.tilt, 0, 0).rotate(0, this.turn, 0);
  }

  draw() {
    if (!this.shown.length) return;
    const { canvas } = this, [width, height] = [canvas.clientWidth, canvas.clientHeight].map((n) => Math.round(n * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
    this.#render((part) => (partId(part.name) === this.picked ? PICKED : part.paint ?? part.colour), false);
    this.ondraw?.();
  }

  // At most once a frame.
  redraw() {
    this.frame ??= requestAnimationFrame(() => { this.frame = null; this.draw(); });
  }

  // Each part is drawn in a colour that is its number, into a buffer that blends no edges.
  partAt(x, y) {
    const { gl, canvas } = this, target = gl.createFramebuffer(), pixel = new Uint8Array(4);
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    const buffers = [[gl.RGBA8, gl.COLOR_ATTACHMENT0], [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT]].map(([format, use]) => {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, canvas.width, canvas.height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, use, gl.RENDERBUFFER, buffer);
      return buffer;
    });
    this.#render((_, index) => [(index & 255) / 255, (index >> 8) / 255, 0], true);
    gl.readPixels(x * devicePixelRatio, canvas.height - y * devicePixelRatio, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    gl.deleteFramebuffer(target);
    for (const buffer of buffers) gl.deleteRenderbuffer(buffer);
    return pixel[3] ? partId(this.shown[pixel[0] + 256 * pixel[1]].name) : null;
  }

  #render(colourOf, unlit) {
    const { gl, canvas, uniforms, bend } = this, reach = 2 * Math.min(canvas.width, canvas.height) / (this.size * this.zoom);
    gl.viewport(0, 0, canvas.width, canvas.height);
    gl.enable(gl.DEPTH_TEST);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniform1i(uniforms.unlit, unlit);
    gl.uniform3f(uniforms.scale, reach / canvas.width, reach / canvas.height, -1 / this.depth);
    gl.uniformMatrix4fv(uniforms.view, false, this.rotation().translate(...this.middle.map((n) => -n)).toFloat32Array());
    if (bend) {
      for (const name of ["hub", "axis", "first", "onward"]) gl.uniform3fv(uniforms[name], bend[name]);
      for (const name of ["shape", "tips"]) gl.uniform1fv(uniforms[name], bend[name]);
      gl.uniform1f(uniforms.blades, bend.tips.length);
    }
    this.shown.forEach((part, index) => {
      gl.uniform1f(uniforms.tip, bend && isWithin(part.name, bend.nodes) ? bend.tip : 0);
      gl.uniformMatrix4fv(uniforms.place, false, part.place.toFloat32Array());
      gl.uniform3fv(uniforms.colour, colourOf(part, index));
      gl.bindVertexArray(part.arrays);
      gl.drawElements(gl.TRIANGLES, part.count, part.componentType, 0);
    });
  }

  #listen() {
    const { canvas } = this;
    let first, last;
    canvas.onpointerdown = (event) => { first = last = event; canvas.setPointerCapture(event.pointerId); };
    canvas.onpointercancel = () => { last = null; };
    canvas.onpointerup = (event) => {
      const isClick = last && !event.button && Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY) < 4;
      last = null;
      if (isClick && this.shown.length) this.onpick?.(this.partAt(event.offsetX, event.offsetY));
    };
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.onpointermove = (event) => {
      if (last?.pointerId !== event.pointerId || !this.shown.length) return;
      const right = event.clientX - last.clientX, down = event.clientY - last.clientY;
      [last, this.isMoved] = [event, true];
      if (event.shiftKey || event.buttons > 1) {
        const step = this.size * this.zoom / Math.min(canvas.clientWidth, canvas.clientHeight);
        const by = this.rotation().inverse().transformPoint(new DOMPoint(-right * step, down * step, 0));
        this.middle = [by.x, by.y, by.z].map((each, axis) => this.middle[axis] + each);
      } else {
        [this.turn, this.tilt] = [this.turn + right / 2, Math.max(-90, Math.min(90, this.tilt + down / 2))];
      }
      this.redraw();
    };
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      [this.size, this.isMoved] = [Math.max(0.01, Math.min(this.depth, this.size * 1.15 ** Math.sign(event.deltaY))), true];
      this.redraw();
    }, { passive: false });
  }
}
