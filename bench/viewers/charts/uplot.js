let uPlot;

export async function prepare() {
  ({ default: uPlot } = await import('/rivals/uplot/dist/uPlot.esm.js'));
  const link = Object.assign(document.createElement('link'), {
    rel: 'stylesheet',
    href: '/rivals/uplot/dist/uPlot.min.css',
  });
  await new Promise((resolve) => {
    link.onload = resolve;
    document.head.append(link);
  });
}

export async function show(container, { count }) {
  const options = {
    width: container.clientWidth,
    height: container.clientHeight,
    legend: { show: false },
    scales: { x: { time: false } },
    series: [{}, { stroke: '#0072b2', width: 1.5 }],
  };
  const chart = new uPlot(options, [window.data.x, window.data.y], container);
  return { view: (from, to) => chart.setScale('x', { min: from * count, max: to * count }) };
}
