import identifyMarkup from './pages/identify-a-compound.html?raw';
import { connect as identify } from './pages/identify-a-compound.js';
import identifyScript from './pages/identify-a-compound.ts?raw';
import simulationMarkup from './pages/live-simulation.html?raw';
import { connect as simulate } from './pages/live-simulation.js';
import simulationScript from './pages/live-simulation.ts?raw';
import reportMarkup from './pages/structure-report.html?raw';
import { connect as report } from './pages/structure-report.js';
import reportScript from './pages/structure-report.ts?raw';
import { page } from './worked-page.js';

export default { title: 'Worked pages', parameters: { controls: { disable: true } } };

export const StructureReport = page(reportMarkup, report, reportScript);
export const LiveSimulation = page(simulationMarkup, simulate, simulationScript);
export const IdentifyACompound = page(identifyMarkup, identify, identifyScript);
