// "Play a gust": fetches a simulated clip, and steps through it. studio.js poses the model by `now`.
"use strict";
class GustPlayer {
  static SLOW = 0.1; // of the true speed
  static LONGEST_FRAME_S = 0.25; // a page that was hidden goes on where it was
  model = null; clip = null; request = null; fault = ""; time = 0; isPlaying = false;

  constructor(onchange) {
    const ids = ["play", "gust", "gust-value", "state", "slow", "time", "moment", "readings", "ending"];
    this.controls = Object.fromEntries(ids.map((id) => [id, document.getElementById(id)]));
    this.onchange = onchange;
    const { play, gust, state, time } = this.controls;
    play.onclick = () => (this.clip ? this.#run(!this.isPlaying) : this.#fetch());
    gust.oninput = state.onchange = () => this.reset(this.model);
    time.oninput = () => {
      this.time = time.valueAsNumber * this.clip.seconds;
      this.isPlaying = false;
      this.#show();
    };
  }

  // Drops the clip, and the answer to any request. `model` is null while the model is not the design's.
  reset(model) {
    this.request?.abort();
    Object.assign(this, { model, clip: null, request: null, fault: "", time: 0, isPlaying: false });
    this.#show();
  }

  // Each of the clip's quantities at this time, or null without a clip.
  get now() {
    const { clip } = this;
    if (!clip) return null;
    const place = (clip.seconds ? this.time / clip.seconds : 0) * (clip.yaw.length - 1), row = Math.floor(place);
    const at = (values) => values[row] + (place - row) * ((values[row + 1] ?? values[row]) - values[row]);
    const names = ["wind", "yaw", "swing", "azimuth", "rpm", "moment", "limit"];
    return { ...Object.fromEntries(names.map((name) => [name, at(clip[name])])), tips: clip.tips.map(at) };
  }

  async #fetch() {
    const { gust, state } = this.controls, request = (this.request = new AbortController());
    let clip = null, fault = "";
    this.fault = "";
    this.#show();
    try {
      const answer = await fetch(`gust/${this.model}?gust=${gust.value}&state=${state.value}`, { signal: request.signal });
      const content = await answer.json();
      if (answer.ok) clip = content;
      else fault = content.detail;
    } catch {
      fault = "The studio does not answer. Is it still running?";
    }
    if (this.request !== request) return;
    Object.assign(this, { clip, fault, request: null });
    this.#run(Boolean(clip));
  }

  #run(isPlaying) {
    if (isPlaying && this.time >= this.clip.seconds) this.time = 0;
    this.isPlaying = isPlaying;
    let last = performance.now();
    const step = () => {
      if (!this.isPlaying) return;
      const now = performance.now(), passed = Math.min((now - last) / 1000, GustPlayer.LONGEST_FRAME_S);
      last = now;
      this.time = Math.min(this.time + passed * (this.controls.slow.checked ? GustPlayer.SLOW : 1), this.clip.seconds);
      this.isPlaying = this.time < this.clip.seconds;
      this.#show();
      this.frame = requestAnimationFrame(step);
    };
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(step);
    this.#show();
  }

  #show() {
    const { clip, now, controls } = this, { play, time, moment, readings, ending } = controls;
    const hasEnded = Boolean(clip) && this.time >= clip.seconds;
    const write = (element, text) => { if (element.textContent !== text) element.textContent = text; };
    write(play, this.isPlaying ? "Pause" : hasEnded ? "Play again" : clip ? "Go on" : "Play a gust");
    play.disabled = this.model === null || Boolean(this.request);
    write(controls["gust-value"], `${controls.gust.value} m/s`);
    time.disabled = !clip;
    time.value = clip?.seconds ? this.time / clip.seconds : 0;
    moment.hidden = !clip;
    moment.value = now ? now.moment / now.limit : 0;
    const waiting = this.request && "Simulating ten minutes of wind… The first time takes some seconds more.";
    write(readings, now ? this.#readings(now) : waiting || "Drag to turn, scroll to zoom, and click a part for its sheet.");
    write(ending, this.fault || (hasEnded ? clip.ending : ""));
    ending.classList.toggle("void", Boolean(this.fault || clip?.isVoid));
    this.onchange();
  }

  #readings({ wind, rpm, yaw, moment, limit }) {
    const decimals = limit < 100 ? 1 : 0;
    return `Wind ${wind.toFixed(1)} m/s, ${rpm.toFixed(0)} rpm, yaw ${Math.round(yaw)}°. ` +
      `Blade moment ${moment.toFixed(decimals)} Nm; it folds at ${limit.toFixed(decimals)}.`;
  }
}
