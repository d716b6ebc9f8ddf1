import { css } from 'lit';
import { property } from 'lit/decorators.js';
import { mayBePicture } from '../../core/pictures.js';
import { XUploadField, type UploadFieldFile } from './upload-field.js';

const styles = css`
  :host(:not([compact])) ul {
    --_size: var(--x-upload-preview-size, 96px);
  }

  :host(:not([compact])) .mark {
    width: var(--_size);
    height: var(--_size);
    border: 1px solid var(--_border);
    background: var(--_subtle);
    object-fit: scale-down;
  }

  :host(:not([compact])) .refused .mark {
    width: 32px;
    height: 32px;
  }
`;

/**
 * A field whose value is a picture file, or with `multiple` a list of them, with a preview of each.
 *
 * @tag x-picture-field
 */
export class XPictureField extends XUploadField {
  static override styles = [XUploadField.styles, styles];

  /** The extensions and media types that are allowed, as on a native input. */
  @property() override accept = 'image/png, image/jpeg, image/gif, image/webp, image/avif';

  protected override expectsPicture(file: UploadFieldFile): boolean {
    return mayBePicture({ type: file.type });
  }
}
