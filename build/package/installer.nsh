; Puts the app's command on the user's PATH and takes it off again, and ends only this app before an upgrade.
!include getProcessInfo.nsh
!include LogicLib.nsh
!include WinMessages.nsh
!include WordFunc.nsh

; Leaves the user's PATH in $0, and in $1 whether it is safe to write back. NSIS reads a value that is longer than
; its strings as empty, and writing that would wipe the PATH.
!macro readUserPath
  ReadRegStr $0 HKCU Environment Path
  StrCpy $1 "safe"
  ${If} $0 == ""
    ; $2 is 2 where there is no such value; $3 is its size in bytes, which for an empty one is at most 4.
    System::Call 'advapi32::RegGetValueW(p -2147483647, w "Environment", w "Path", i 0x1000FFFF, p 0, p 0, *i 0 r3) i .r2'
    ${If} $2 != 2
      ${If} $2 != 0
      ${OrIf} $3 > 4
        StrCpy $1 "too long"
      ${EndIf}
    ${EndIf}
  ${EndIf}
  StrLen $2 ";$0;$INSTDIR\resources\bin;;"
  IntOp $2 $2 + 2
  ${If} $2 >= ${NSIS_MAX_STRLEN}
    StrCpy $1 "too long"
  ${EndIf}
!macroend

; Sets the user's PATH to what it was without the command's folder, and then ADDITION.
!macro rewriteUserPath ADDITION
  Push $0
  Push $1
  Push $2
  Push $3
  !insertmacro readUserPath
  ${If} $1 == "safe"
    ${WordReplace} ";$0;" ";$INSTDIR\resources\bin;" ";" "+" $0
    StrCpy $0 $0 -1 1
    ${If} "${ADDITION}" != ""
      ${If} $0 == ""
        StrCpy $0 "${ADDITION}"
      ${Else}
        StrCpy $0 "$0;${ADDITION}"
      ${EndIf}
    ${EndIf}
    WriteRegExpandStr HKCU Environment Path $0
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
  ${EndIf}
  Pop $3
  Pop $2
  Pop $1
  Pop $0
  ClearErrors
!macroend

; electron-builder ends every program whose path starts with $INSTDIR, and the folder "toolcrib" is the start of
; "toolcrib-workshop". NSIS would drop a trailing backslash, so the check is given the program's own path.
Var pid
!macro customCheckAppRunning
  Var /GLOBAL installFolder
  StrCpy $installFolder $INSTDIR
  StrCpy $INSTDIR "$installFolder\${APP_EXECUTABLE_FILENAME}"
  !insertmacro IS_POWERSHELL_AVAILABLE
  !insertmacro _CHECK_APP_RUNNING
  StrCpy $INSTDIR $installFolder
!macroend

!macro customInstall
  !insertmacro rewriteUserPath "$INSTDIR\resources\bin"
!macroend

!macro customUnInstall
  !insertmacro rewriteUserPath ""
!macroend
