import {
  cloneVNode,
  computed,
  defineComponent,
  h,
  isReactive,
  onMounted,
  onScopeDispose,
  onUpdated,
  shallowRef,
  Teleport,
  toRaw,
  type PropType,
  type Slots,
  type VNode,
} from 'vue';
import { eventName, PropertyWriter, propName, type ElementSpec } from '../binding.js';
import { PortalList } from '../portals.js';
import { adaptRenderers, isRendererName, type Adapter, type RendererPlace } from '../renderers.js';

/** A column's `renderer` is the slot `cell-KEY`, `detailsRenderer` is `details`, and `renderer` is `content`. */
function slotNameFor({ name, column }: RendererPlace): string {
  const stem = name === 'renderer' ? (column === undefined ? 'content' : 'cell') : name.replace(/Renderer$/, '');
  return column === undefined ? stem : `${stem}-${column}`;
}

/** A copy of a reactive array follows `push` and `splice`. Other proxies are unwrapped: they break private fields. */
const forElement = (value: unknown): unknown =>
  Array.isArray(value) && isReactive(value) ? [...(value as unknown[])] : toRaw(value);

/** A component apart from the element's, so that scrolling renders the cells alone. */
const Portals = defineComponent({
  props: {
    list: { type: PortalList, required: true },
    slots: { type: Object as PropType<Slots>, required: true },
  },
  setup(props) {
    const portals = shallowRef(props.list.all());
    onScopeDispose(
      props.list.subscribe(() => {
        portals.value = props.list.all();
      }),
    );
    return () =>
      portals.value.map(({ key, node, source, args: [item, context] }) =>
        h(Teleport, { key, to: node }, props.slots[source]?.({ item, context }) ?? []),
      );
  },
});

/** Text and fragments cannot carry a `slot` attribute, so they get a wrapper. */
const intoSlot = (slot: string, node: VNode): VNode =>
  typeof node.type === 'symbol'
    ? h('span', { slot, style: { display: 'contents' } }, [node])
    : cloneVNode(node, { slot });

/** Makes the Vue component for an element. */
export function createComponent(name: string, spec: ElementSpec, slotNames: readonly string[]): unknown {
  const models = Object.keys(spec.models);
  const [mainModel] = models;
  const propNames = [...spec.properties.map(propName), ...(mainModel ? ['modelValue', 'modelModifiers'] : [])];
  const canRender = spec.properties.some((property) => property === 'columns' || isRendererName(property));

  return defineComponent({
    name,
    // Without a default, Vue would turn a flag that is not given into `false`.
    props: Object.fromEntries(
      propNames.map((prop) => [prop, { type: spec.flags.includes(prop) ? Boolean : null, default: undefined }]),
    ),
    emits: [...spec.events.map(eventName), ...[...models, 'modelValue'].map((model) => `update:${model}`)],

    setup(props: Record<string, unknown>, { slots, emit, expose }) {
      const element = shallowRef<HTMLElement>();
      const list = new PortalList();
      const given = spec.properties.map((property) => {
        const isBound = (): boolean => property === mainModel && props.modelValue !== undefined;
        return [property, computed(() => forElement(props[isBound() ? 'modelValue' : propName(property)]))] as const;
      });
      const adapt: Adapter = (renderer, place) =>
        slots[slotNameFor(place)] ? list.rendererFor(slotNameFor(place)) : renderer;
      let values: Record<string, unknown>;
      let writer: PropertyWriter;

      function relay(event: Event): void {
        if (writer.isEcho(event.type)) return;
        const isLazy = (props.modelModifiers as { lazy?: boolean } | undefined)?.lazy;
        const follows = (type: string): boolean => event.type === (isLazy && type === 'input' ? 'change' : type);
        for (const model of models.filter((model) => spec.models[model].some(follows))) {
          emit(`update:${model}`, writer.read(model));
          if (model === mainModel) emit('update:modelValue', writer.read(model));
        }
        emit(eventName(event.type), event);
      }

      onMounted(() => {
        writer = new PropertyWriter(element.value!, spec);
        for (const type of spec.events) element.value!.addEventListener(type, relay);
        writer.writeAll(values);
      });
      onUpdated(() => writer.writeAll(values));
      expose({ element });

      return () => {
        values = Object.fromEntries(given.map(([key, { value }]) => [key, adaptRenderers(key, value, adapt)]));
        return h(spec.tag, { ref: element }, [
          ...(slots.default?.() ?? []),
          ...slotNames.flatMap((slot) => slots[slot]?.().map((node) => intoSlot(slot, node)) ?? []),
          ...(canRender ? [h(Portals, { list, slots: { ...slots } })] : []),
        ]);
      };
    },
  });
}
