// The smallest app that plays with hls.js and tells Snowplow's media plugin what happens. It runs in the page.
// The plugin watches no player by itself. The events, their totals, the pings and the progress are its own work.
(() => {
  const { Hls, snowplowBrowserTracking, snowplowMedia: media } = /** @type {any} */ (window);
  const video = /** @type {HTMLVideoElement} */ (document.querySelector("video"));

  /** @type {any} */
  let hls;
  /** @type {{url: string}[]} the current item, then those to come */
  let items = [];
  /** @typedef {"idle" | "loading" | "ready" | "seeking" | "stalled" | "ended" | "failed"} Phase */
  /** @type {Phase} */
  let phase = "idle";
  /** @type {string | undefined} */
  let error;
  /** @type {string | undefined} the id of the media session, while there is one */
  let session;
  const wanted = { playing: false, tracking: true };

  const isLive = () => Boolean(hls.latestLevelDetails?.live);
  const isActive = () => phase === "ready" || phase === "seeking" || phase === "stalled";

  /** The plugin sets `paused` and `ended` itself, from the events. */
  const playerEntity = () => ({
    currentTime: video.currentTime,
    duration: isLive() || !Number.isFinite(video.duration) ? undefined : video.duration,
    livestream: isLive(),
    playbackRate: video.playbackRate,
  });

  /** @param {(details: object) => void} report a function of the plugin @param {object} [fields] */
  function track(report, fields) {
    if (session) report({ id: session, player: playerEntity(), ...fields });
  }

  function beginSession() {
    if (!wanted.tracking) return;
    session = crypto.randomUUID();
    media.startMediaTracking({
      id: session,
      pings: { pingInterval: 5 },
      boundaries: [25, 50, 75],
      // Otherwise it holds seeks back for up to 5 seconds, and merges those that follow one another.
      filterOutRepeatedEvents: false,
    });
  }

  function endSession() {
    if (session) media.endMediaTracking({ id: session });
    session = undefined;
  }

  /** @param {Phase} after */
  function unload(after) {
    endSession();
    phase = after;
    hls?.destroy();
    hls = undefined;
  }

  function load() {
    unload("loading");
    error = undefined;
    // By default it tries a segment again for half a minute.
    const errorRetry = { maxNumRetry: 2, retryDelayMs: 500, maxRetryDelayMs: 1000 };
    hls = new Hls({ fragLoadPolicy: { default: { ...Hls.DefaultConfig.fragLoadPolicy.default, errorRetry } } });
    hls.on(Hls.Events.ERROR, (/** @type {string} */ _, /** @type {any} */ problem) => problem.fatal && fail(problem));
    hls.loadSource(items[0].url);
    hls.attachMedia(video);
  }

  /** @param {{details: string, error: Error}} problem */
  function fail(problem) {
    if (phase === "loading") beginSession();
    error = problem.details;
    track(media.trackMediaError, { errorName: problem.details, errorDescription: problem.error.message });
    unload("failed");
  }

  function next() {
    if (items.length > 1) {
      items.shift();
      load();
    }
  }

  function play() {
    // It is rejected when the source changes, which the status shows.
    if (wanted.playing && isActive()) video.play().catch(() => {});
  }

  function endStall() {
    if (phase !== "stalled") return;
    phase = "ready";
    track(media.trackMediaBufferEnd);
  }

  /** @type {Record<string, () => void>} */
  const listeners = {
    canplay() {
      endStall();
      if (phase !== "loading") return;
      phase = "ready";
      beginSession();
      track(media.trackMediaReady);
      play();
    },
    play: () => track(media.trackMediaPlay),
    pause() {
      // A video element also pauses when it ends, which is not the viewer's doing.
      if (!video.ended) track(media.trackMediaPause);
    },
    timeupdate: () => track(media.updateMediaTracking),
    waiting() {
      if (phase !== "ready" || video.readyState >= HTMLMediaElement.HAVE_FUTURE_DATA) return;
      phase = "stalled";
      track(media.trackMediaBufferStart);
    },
    seeked() {
      // hls.js also seeks by itself, to the live edge or over a gap.
      if (phase !== "seeking") return;
      phase = "ready";
      track(media.trackMediaSeekEnd);
    },
    ended() {
      track(media.trackMediaEnd);
      unload("ended");
      next();
    },
  };

  /** @type {Record<string, (command: any, settings: {base64: boolean}) => object | void>} */
  const commands = {
    create({ events_url }, { base64 }) {
      const { origin, pathname, search } = new URL(events_url);
      snowplowBrowserTracking.newTracker("cuebook", origin, {
        postPath: pathname + search,
        encodeBase64: base64,
        // Otherwise the pages share one queue of events, and a scenario could send those of the last.
        stateStorageStrategy: "none",
        plugins: [media.SnowplowMediaPlugin()],
      });
      video.muted = true;
      for (const [name, listener] of Object.entries(listeners)) video.addEventListener(name, listener);
    },
    load(command) {
      items = command.items;
      load();
    },
    play() {
      wanted.playing = true;
      play();
    },
    pause() {
      wanted.playing = false;
      video.pause();
    },
    seek({ position }) {
      if (!isActive()) return;
      endStall();
      phase = "seeking";
      video.currentTime = position / 1000;
      track(media.trackMediaSeekStart);
    },
    speed({ rate }) {
      if (rate !== video.playbackRate) track(media.trackMediaPlaybackRateChange, { newRate: rate });
      video.defaultPlaybackRate = video.playbackRate = rate;
    },
    next,
    restart() {
      if (phase === "ended" || phase === "failed") load();
    },
    tracking({ on }) {
      wanted.tracking = on;
      if (!on) endSession();
    },
    output() {},
    notice() {},
    status: () => ({ state: phase !== "ready" ? phase : video.paused ? "paused" : "playing", error }),
    close: () => unload("idle"),
  };

  Object.assign(window, {
    obey: (/** @type {{command: string}} */ command, /** @type {{base64: boolean}} */ settings) =>
      commands[command.command](command, settings),
  });
})();
