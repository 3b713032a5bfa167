// What the browser remembers: units, theme and name for good, and the token until the tab is closed.

/** A browser may forbid storage; the value then lasts as long as the page. */
function setting(storage, key) {
  const name = `girderwatch.${key}`;
  let value = null;
  try {
    value = window[storage].getItem(name);
  } catch {}
  return {
    get: () => value,
    set(next) {
      value = next;
      try {
        window[storage].setItem(name, next);
      } catch {}
    },
  };
}

export const settings = {
  units: setting('localStorage', 'units'),
  theme: setting('localStorage', 'theme'),
  by: setting('localStorage', 'by'),
  token: setting('sessionStorage', 'token'),
};
