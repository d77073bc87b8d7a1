declare module '*.ramus' {
  const text: string;
  export default text;
}
