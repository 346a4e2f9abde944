/** The file as a `data:` address; both the build and the test runner understand this. */
declare module '*.ttf?inline' {
  const address: string;
  export default address;
}
