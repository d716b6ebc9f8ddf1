import 'crosshatch-ui/form';
import 'crosshatch-ui/service-elements';
import { defineService, ServiceContainer } from 'crosshatch-ui/services';
import './messages.js';
import './app.js';
import { session } from './sources.js';

const user = defineService({ name: 'user', start: () => session.refresh() });

document.querySelector('x-services').container = new ServiceContainer({ deploy: [user] });
