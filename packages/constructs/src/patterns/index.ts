export * from "./always-incremental";
export * from "./backed-up-host";
export * from "./disk-storage";
export * from "./offsite-copy";
export * from "./rotation";
export { StaggeredSchedule, type StaggeredScheduleProps } from "./staggered-schedule";
export * from "./starter-director";
