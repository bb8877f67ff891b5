import type { ReactiveElement } from 'lit';
import { stringListeners, stringsInUse } from '../../core/runtime/strings.js';

/** Has a tag draw itself again after `setStrings`: at once, or when it is next in a page. */
export function followStrings(host: ReactiveElement): void {
  let known = stringsInUse();
  const refresh = (): void => {
    if (known !== stringsInUse()) host.requestUpdate('strings', NaN);
    known = stringsInUse();
  };
  host.addController({
    hostConnected() {
      stringListeners.add(refresh);
      refresh();
    },
    hostDisconnected: () => stringListeners.delete(refresh),
  });
}
