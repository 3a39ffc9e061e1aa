// The smallest app around a Pillarbox player. It runs in the page, and page-driver.js calls its obey().
// It only does what a viewer or an app would do: every event is the player's own work.
(() => {
  const { pillarbox, srgssr } = /** @type {any} */ (window);

  /** @typedef {{kind: string, url?: string, id?: string, metadata_url?: string, token_url?: string}} Item */

  /** @type {any} */
  let player;
  /** @type {Item[]} the current item, then those to come */
  let items = [];
  /** @type {"loading" | "seeking" | undefined} lasts until there is enough media to play */
  let busy;
  const wanted = {
    playing: false,
    tracking: true,
    /** @type {string | undefined} */ audio: undefined,
    /** @type {string | null | undefined} */ subtitles: undefined,
    /** @type {number | undefined} */ bitrate: undefined,
  };

  // Pillarbox has no setting for its token service, so that request is given Cuebook's address before it is made.
  const realFetch = window.fetch;
  window.fetch = (address, options) =>
    realFetch(String(address).includes("/akahd/token") ? String(items[0].token_url) : address, options);

  function load() {
    const [{ kind, id, url }] = items;
    busy = "loading";
    const source = id ? { src: id, type: "srgssr/urn" } : { src: url, type: "application/x-mpegURL" };
    player.src({ ...source, disableTrackers: !wanted.tracking });
    // A live stream fetches no media until it is told to play, so it would wait for "canplay" in vain.
    if (wanted.playing && kind !== "on-demand") play();
  }

  function next() {
    if (items.length > 1) {
      items.shift();
      load();
    }
  }

  function play() {
    // It is rejected when loading fails or the source changes, which the status shows.
    player.play()?.catch(() => {});
  }

  function choose() {
    if (wanted.audio) player.audioTrack({ language: wanted.audio });
    if (wanted.subtitles !== undefined) player.textTrack({ language: wanted.subtitles });
    for (const level of Array.from(player.qualityLevels())) {
      level.enabled = !wanted.bitrate || level.bitrate === wanted.bitrate;
    }
  }

  function state() {
    if (!player || !items.length) return "idle";
    if (player.error()) return "failed";
    if (busy) return busy;
    if (player.ended()) return "ended";
    if (player.paused()) return "paused";
    return player.readyState() < HTMLMediaElement.HAVE_FUTURE_DATA ? "stalled" : "playing";
  }

  /** @type {Record<string, (command: any) => object | void>} */
  const commands = {
    create({ events_url }) {
      player = pillarbox("player", {
        muted: true,
        children: ["mediaLoader"],
        trackers: { srgAnalytics: false },
        srgOptions: { dataProviderUrlHandler: () => items[0].metadata_url },
        // Otherwise it retries a failed segment for ever, and never reports the loss of the network.
        html5: { vhs: { playlistExclusionDuration: Infinity } },
      });
      const pillarboxMonitoring = new srgssr.PillarboxMonitoring(player, {
        beaconUrl: events_url,
        playerName: "Pillarbox",
        playerVersion: pillarbox.VERSION.pillarbox,
      });
      player.options({ trackers: { pillarboxMonitoring } });
      player.on("loadedmetadata", choose);
      player.on("canplay", () => {
        if (busy === "loading" && wanted.playing) play();
        busy = undefined;
      });
      player.on("ended", next);
    },
    load(command) {
      items = command.items;
      load();
    },
    play() {
      wanted.playing = true;
      if (state() !== "ended") play();
    },
    pause() {
      wanted.playing = false;
      player.pause();
    },
    seek({ position }) {
      busy = "seeking";
      player.currentTime(position / 1000);
    },
    speed({ rate }) {
      player.defaultPlaybackRate(rate);
      player.playbackRate(rate);
    },
    next,
    restart() {
      if (player.error()) {
        player.error(null);
        load();
      } else if (player.ended()) {
        // What the replay button does.
        player.currentTime(0);
        if (wanted.playing) play();
      }
    },
    audio({ language }) {
      wanted.audio = language;
      choose();
    },
    subtitles({ language }) {
      wanted.subtitles = language;
      choose();
    },
    bitrate({ bitrate }) {
      wanted.bitrate = bitrate;
      choose();
    },
    tracking({ on }) {
      wanted.tracking = on;
    },
    output() {},
    notice() {},
    status: () => ({ state: state(), error: player?.error()?.message }),
    close() {
      player.dispose();
      player = undefined;
    },
  };

  Object.assign(window, { obey: (/** @type {{command: string}} */ command) => commands[command.command](command) });
})();
