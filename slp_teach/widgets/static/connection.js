// Messages to Python, and noticing when it no longer answers.

const PATIENCE = 6000;

export function connect(model, onReply, onChange) {
  // A widget can be on screen twice; a download should happen only where it was asked for.
  const sender = Math.random().toString(36).slice(2);
  let waiting = null;
  let lost = false;

  function report(now) {
    if (now !== lost) onChange((lost = now));
  }

  function send(message, buffers) {
    waiting ??= setTimeout(() => report(true), PATIENCE);
    try {
      model.send({ ...message, sender }, undefined, buffers);
    } catch {
      report(true);
    }
  }

  function receive(message, buffers) {
    clearTimeout(waiting);
    waiting = null;
    report(false);
    if (message.sender === sender) onReply(message, buffers);
  }

  // Regular pings would keep an abandoned Binder kernel alive, so ask only on a sign of trouble.
  const ping = () => waiting === null && send({ type: "ping" });
  const kernel = model.widget_manager?.kernel;
  const check = () =>
    (kernel.connectionStatus !== "connected" || /dead|starting/.test(kernel.status)) && ping();
  const signs = [kernel?.statusChanged, kernel?.connectionStatusChanged];
  for (const sign of signs) sign?.connect(check);
  window.addEventListener("focus", ping);
  model.on("msg:custom", receive);

  return {
    send,
    destroy() {
      for (const sign of signs) sign?.disconnect(check);
      window.removeEventListener("focus", ping);
      clearTimeout(waiting);
      model.off("msg:custom", receive);
    },
  };
}
