import { guard } from 'lit/directives/guard.js';
import { CrosshatchError } from '../../base/errors.js';
import type { PartialRepository } from '../../data/sources/source.js';
import type { FormPage } from './form-page.js';
import { findFormType } from './form-types.js';
import type { FormCommitDetail, XForm } from './form.js';
import { RouteRecords } from './route-records.js';
import type { Values } from '../../data/sources/stored-records.js';

type RouteParams = Record<string, string | undefined>;
type FormProperties<T> = Partial<
  Pick<
    XForm<T>,
    'model' | 'type' | 'fields' | 'columns' | 'readOnly' | 'rules' | 'fieldTypes' | 'converters' | 'formTypes'
  >
>;

export interface FormRouteOptions<T> extends FormProperties<T> {
  /** A URL pattern. Its last parameter is the record's key; without one, the form is for a new record. */
  path: string;
  source: PartialRepository<T>;
  /** Runs after each save, for instance to go to another page. */
  onSave?(value: T): void;
}

/** A route as @lit-labs/router takes it. */
interface FormRoute {
  path: string;
  render(params: RouteParams): unknown;
}

/** Attaches a form to a URL. It loads the record that the URL names, and saves it to the source. */
export function formRoute<T>({ path, source, onSave, ...properties }: FormRouteOptions<T>): FormRoute {
  const model = properties.model ?? source?.model;
  if (!model)
    throw new CrosshatchError(
      'invalid',
      `The form route "${path}" needs a source with a model, or a model of its own.`,
    );
  const keyParameter = path.match(/(?<=:)\w+/g)?.at(-1);

  const loadForm = async (keyText?: string): Promise<Element> => {
    const records = new RouteRecords(source as PartialRepository<Values>, model);
    const form = document.createElement('x-form') as XForm<unknown>;
    const { many } = findFormType(properties.type ?? 'simple', properties.formTypes) ?? {};
    const value = many ? await records.loadAll() : keyText ? await records.loadOne(keyText) : undefined;
    form.save = (draft, changes) =>
      many
        ? records.saveAll(draft as Values[], (index, key) => form.setValue(`${index}.${model.key}`, key))
        : records.saveOne(form.value as Values | undefined, changes);
    form.addEventListener('x-commit', (event) => onSave?.((event as CustomEvent<FormCommitDetail<T>>).detail.value));
    const readOnly = !(value ? source.update : source.create);
    return Object.assign(form, { source, value, readOnly, buttons: true }, properties);
  };

  const openPage = (params: RouteParams): FormPage => {
    const page = document.createElement('x-form-page') as FormPage;
    void page.open(() => loadForm(keyParameter && params[keyParameter]));
    return page;
  };

  // The router makes `params` anew for each navigation, and only then.
  return { path, render: (params) => guard([params], () => openPage(params)) };
}
