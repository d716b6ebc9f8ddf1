// Named views of an element's state. It registers no element of its own, and its users load it on demand.
export { SavedViews, type ViewsElement, type ViewSubject } from './saved-views.js';
export { viewStyles } from './styles.js';
