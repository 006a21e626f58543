@echo off
rem Starts the jar that has this script's name.
setlocal
set "jar=%~dp0..\%~n0.jar"
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%java%" goto share
if not defined JAVA_HOME where /q java.exe && goto share
echo %~n0: Java is needed; install Java 17 or later, or correct JAVA_HOME 1>&2
exit /b 3

:share
rem Java does without a class-data archive that is damaged or not its own.
set "sharing="
if /i not "%~n0"=="nifuda" goto run
if not defined LOCALAPPDATA goto run
set "archive=%LOCALAPPDATA%\nifuda\${project.version}.jsa"
if exist "%archive%" goto shared
mkdir "%LOCALAPPDATA%\nifuda" 2>nul
rem It gets its name only once it is whole.
set "partial=%archive%.%RANDOM%"
"%java%" "-XX:ArchiveClassesAtExit=%partial%" -jar "%jar%" encode 00001C00000000000001000000000001 <nul >nul 2>&1 && move /y "%partial%" "%archive%" >nul 2>&1
if not exist "%archive%" (type nul >"%archive%") 2>nul
:shared
set sharing="-XX:SharedArchiveFile=%archive%" -XX:+VerifySharedSpaces "-Xlog:cds*=off"

:run
"%java%" %sharing% %NIFUDA_JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%
