@echo off
rem Builds target\cuebook.jar when it is missing or stale, then runs it.
setlocal
set "CUEBOOK_HOME=%~dp0"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
powershell -NoProfile -Command "Set-Location -LiteralPath $env:CUEBOOK_HOME; $jar = Get-Item target\cuebook.jar -ErrorAction Ignore; if (-not $jar -or (Get-ChildItem pom.xml, src\main, templates, schemas, content\monitoring -Recurse | Where-Object LastWriteTime -gt $jar.LastWriteTime)) { exit 1 }"
if errorlevel 1 (
  call mvn -q -B -f "%CUEBOOK_HOME%pom.xml" compile jar:jar shade:shade@shade 1>&2 || exit /b 2
)
"%JAVA%" -XX:+UseSerialGC %CUEBOOK_JAVA_OPTS% -jar "%CUEBOOK_HOME%target\cuebook.jar" %*
exit /b %ERRORLEVEL%
