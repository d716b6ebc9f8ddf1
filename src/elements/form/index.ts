import { define } from '../../core/define.js';
import { XFormField } from './form-field.js';
import { FormPage } from './form-page.js';
import { XForm } from './form.js';

define('x-form-field', XFormField);
define('x-form', XForm);
define('x-form-page', FormPage);

declare global {
  interface HTMLElementTagNameMap {
    'x-form': XForm;
    'x-form-field': XFormField;
  }
}

export { XForm, XFormField };
export { registerConverter, type Converter, type ConverterContext, type TypedConverter } from './converters.js';
export type { FieldChangeDetail } from './draft-change.js';
export {
  registerFieldElement,
  registerFieldType,
  type FormEntry,
  type FormFieldOptions,
  type FormSection,
} from './field-elements.js';
export { formRoute, type FormRouteOptions } from './form-route.js';
export { registerFormType, type FormType, type FormTypeContext } from './form-types.js';
export type { FormCommitDetail, FormRecordDetail } from './form.js';
