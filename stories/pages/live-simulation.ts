import { rmsd } from 'labtags/core';

export function connect() {
  const runner = document.querySelector('md-runner');
  const thermostat = document.querySelector('input');
  const [, drift] = document.querySelectorAll('gpu-chart');
  if (!runner || !thermostat) return;

  thermostat.addEventListener('input', () => (runner.temperature = thermostat.valueAsNumber));

  let start = runner.structure;
  runner.addEventListener('frame', ({ detail: { time } }) => {
    const { structure, observations } = runner;
    if (!structure) return;
    if (!start || observations.length === 1) {
      // The runner writes over its structure's positions, so this keeps a copy.
      start = structure.centered();
      drift.series = [{ x: [], y: [] }];
    }
    drift.appendData(0, { x: time, y: rmsd(structure, start, { select: 'name CA', fit: true }) });
  });
}
