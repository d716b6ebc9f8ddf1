import {
  createElement,
  forwardRef,
  memo,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useReducer,
  useRef,
  useState,
  useSyncExternalStore,
  version,
  type ReactNode,
  type Ref,
} from 'react';
import { createPortal } from 'react-dom';
import { FORM_RESET } from '../../core/events.js';
import { capitalized, eventName, PropertyWriter, propName, type ElementSpec } from '../binding.js';
import { PortalList } from '../portals.js';
import { adaptRenderers, type Adapter } from '../renderers.js';

type Props = Record<string, unknown>;
type Render = (...args: unknown[]) => ReactNode;

/** No effect runs on a server, but React 18 warns there of each layout effect. */
const useDomEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect;

/** Attributes that hold the word `true` or `false`. Others are there or not. */
const SPELLED_OUT = /^(aria-.*|data-.*|draggable|spellCheck|contentEditable)$/;

/** React 18 writes each prop of a custom element as text, under the prop's own name. */
function forReact18([name, value]: [string, unknown]): [string, unknown] {
  if (name === 'className') return ['class', value];
  const isFlag = typeof value === 'boolean' && !SPELLED_OUT.test(name) && !name.startsWith('suppress');
  return isFlag ? [name, value ? '' : undefined] : [name, value];
}

const handlerName = (eventType: string): string => `on${capitalized(eventName(eventType))}`;
const defaultName = (model: string): string => `default${capitalized(model)}`;

/** The renderer is called inside a component of its own, so it may use hooks. */
const Output = memo(({ render, args }: { render?: Render; args: unknown[] }) => render?.(...args));

/** A component apart from the element's, so that scrolling renders nothing but the cells that changed. */
function Portals({ list, renders }: { list: PortalList; renders: Map<string, Render> }): ReactNode {
  const portals = useSyncExternalStore(list.subscribe, list.all, list.all);
  return portals.map(({ key, node, source, args }) =>
    createPortal(createElement(Output, { render: renders.get(source), args }), node, key),
  );
}

/** As on React's own inputs, `onChange` hears each edit, so that `value` and `onChange` make a controlled field. */
function handlersByEvent({ events, models }: ElementSpec): Map<string, string[]> {
  const handlers = new Map(events.map((type) => [type, [handlerName(type)]]));
  if (Object.values(models).flat().includes('input')) handlers.set('input', ['onInput', 'onChange']).set('change', []);
  return handlers;
}

/** Makes the React component for an element. */
export function createComponent(displayName: string, spec: ElementSpec): unknown {
  const models = Object.keys(spec.models);
  const modelEvents = Object.values(spec.models).flat();
  const handlers = handlersByEvent(spec);
  const ownProps = new Set([
    ...spec.properties.map(propName),
    ...models.map(defaultName),
    ...[...handlers.values()].flat(),
  ]);

  function Component(props: Props, ref: Ref<HTMLElement>): ReactNode {
    const element = useRef<HTMLElement>(null);
    const writer = useRef<PropertyWriter>(null);
    const latest = useRef(props);
    const [list] = useState(() => new PortalList());
    const [, renderAgain] = useReducer((count: number) => count + 1, 0);
    useImperativeHandle(ref, () => element.current!, []);

    const renders = new Map<string, Render>();
    const adapt: Adapter = (renderer, { name, column = '' }) => {
      if (typeof renderer !== 'function') return renderer;
      renders.set(`${name} ${column}`, renderer as Render);
      return list.rendererFor(`${name} ${column}`);
    };
    const values = Object.fromEntries(
      spec.properties.map((name) => [name, adaptRenderers(name, props[propName(name)], adapt)]),
    );

    useDomEffect(() => {
      const listening = new AbortController();
      for (const [type, names] of handlers) {
        const listener = (event: Event): void => {
          if (writer.current?.isEcho(type)) return;
          for (const name of names) (latest.current[name] as EventListener | undefined)?.(event);
          // If the owner declines the change, no render of its own would come to put the value back.
          if (modelEvents.includes(type)) renderAgain();
        };
        element.current!.addEventListener(type, listener, { signal: listening.signal });
      }
      // React resets a form after its action, and a controlled field must keep the value of its state.
      const keepState = (): void => models.forEach((name) => writer.current?.enforce(name, latest.current[name]));
      element.current!.addEventListener(FORM_RESET, keepState, { signal: listening.signal });
      return () => listening.abort();
    }, []);

    useDomEffect(() => {
      latest.current = props;
      const isFirst = !writer.current;
      writer.current ??= new PropertyWriter(element.current!, spec);
      writer.current.writeAll(values);
      for (const name of models) {
        const startsUncontrolled = isFirst && props[name] === undefined && !(defaultName(name) in values);
        writer.current.enforce(name, props[startsUncontrolled ? defaultName(name) : name]);
      }
    });

    const others = Object.entries(props).filter(([name]) => !ownProps.has(name));
    const attributes = Object.fromEntries(version.startsWith('18.') ? others.map(forReact18) : others);
    // The elements set attributes on themselves, possibly before the page is hydrated.
    const hostProps = { suppressHydrationWarning: true, ...attributes, ref: element };
    return createElement(spec.tag, hostProps, props.children as ReactNode, createElement(Portals, { list, renders }));
  }

  return Object.assign(forwardRef(Component), { displayName });
}
