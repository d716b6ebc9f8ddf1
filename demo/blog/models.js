import { defineModel } from 'crosshatch-ui/model';

export const article = defineModel({
  name: 'article',
  title: 'title',
  version: 'version',
  fields: {
    title: { type: 'text', required: true, minLength: 3, maxLength: 120 },
    text: { type: 'text', required: true, maxLength: 50_000, multiline: true },
    picture: { type: 'file', accept: '.jpg,.jpeg,.png,.webp', maxSize: 5_000_000 },
    pictureText: { type: 'text', maxLength: 200 },
    posted: { type: 'datetime', readOnly: true },
  },
});

export const comment = defineModel({
  name: 'comment',
  fields: {
    articleId: { type: 'reference', to: () => article, required: true },
    name: { type: 'text', required: true, maxLength: 60 },
    text: { type: 'text', required: true, maxLength: 2000, multiline: true },
    posted: { type: 'datetime', readOnly: true },
  },
});
