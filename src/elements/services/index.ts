import { define } from '../../core/define.js';
import { XOptions } from './options.js';
import { XServiceMonitor } from './service-monitor.js';
import { XServices } from './services.js';

// The provider comes first, so that it is listening when the others ask for their container.
define('x-services', XServices);
define('x-service-monitor', XServiceMonitor);
define('x-options', XOptions);

declare global {
  interface HTMLElementTagNameMap {
    'x-services': XServices;
    'x-service-monitor': XServiceMonitor;
    'x-options': XOptions;
  }
}

export { XOptions, XServiceMonitor, XServices };
export type { ServicesStatus, ServicesStatusDetail } from './services.js';
export { inject, ServiceController, servicesContext } from '../../core/services.js';
