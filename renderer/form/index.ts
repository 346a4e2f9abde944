export { Form, type FormHandle } from './form';
