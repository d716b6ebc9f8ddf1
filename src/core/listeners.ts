/** For `mousedown`: a press on a button or a pop-up leaves the focus where it is. */
export const keepFocus = (event: Event): void => event.preventDefault();

export const stopPropagation = (event: Event): void => event.stopPropagation();
