// The messages for text that cannot be read as its type, whether it was typed or is in a file.
import { msg } from './built-in.js';

msg('Enter a number, such as {example}.', { id: 'error.number' });
msg('Enter a date, such as {example}.', { id: 'error.date' });
msg('Enter a date and a time, such as {example}.', { id: 'error.datetime' });
msg('Enter a time, such as {example}.', { id: 'error.time' });
msg('Enter JSON, such as {example}. Put numbers of more than 15 digits in quotes.', { id: 'error.json' });
