import { checkRange } from '../model/row-edits.js';

/** 25 °C in K, and one atmosphere in bar. */
export const USUAL_CONDITIONS = { temperature: 298.15, pressure: 1.01325 };

export const checkTemperature = (temperature: unknown = USUAL_CONDITIONS.temperature): number =>
  checkRange(temperature, 'The temperature in K', 1, 10_000);

export const checkPressure = (pressure: unknown = USUAL_CONDITIONS.pressure): number =>
  checkRange(pressure, 'The pressure in bar', 1e-12, 10_000);
