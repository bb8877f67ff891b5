// The floor: a WebGPU canvas that is only cleared.
export async function prepare() {}

export async function show(container) {
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const canvas = document.createElement('canvas');
  Object.assign(canvas, { width: container.clientWidth, height: container.clientHeight });
  container.append(canvas);
  const context = canvas.getContext('webgpu');
  context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat() });

  let shade = 0;
  const clear = () => {
    shade = (shade + 0.01) % 1;
    const encoder = device.createCommandEncoder();
    const view = context.getCurrentTexture().createView();
    const clearValue = [shade, 0.5, 0.5, 1];
    encoder
      .beginRenderPass({
        colorAttachments: [{ view, clearValue, loadOp: 'clear', storeOp: 'store' }],
      })
      .end();
    device.queue.submit([encoder.finish()]);
  };
  clear();
  return clear;
}
