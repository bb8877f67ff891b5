export function connect() {
  const viewer = document.querySelector('mol-viewer');
  const candidates = document.querySelector('select');
  if (!viewer || !candidates) return;

  // The plots are `for` the viewer, and predict whatever it shows.
  candidates.addEventListener('change', () => (viewer.smiles = candidates.value));
}
