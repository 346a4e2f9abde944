export { cellText } from '../workbook/number-formats';
